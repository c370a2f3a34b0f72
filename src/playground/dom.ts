const ITEMS_PER_TURN = 12;

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** Strings among the children become text nodes, so users' text stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(onClick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const made = element("button", { type: "button" }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

export function showEmpty(panel: HTMLElement, reason: string): void {
  fillGradually(panel, [reason], (text) => element("p", { class: "empty" }, text));
}

export function showStatus(id: string, style: string, text: string): void {
  Object.assign(byId(id), { className: `badge ${style}`, textContent: text });
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const timers = new WeakMap<HTMLElement, ReturnType<typeof setTimeout>>();

/** Replaces the children a few at a time, so that typing goes on while a long list is drawn. */
export function fillGradually<Item>(
  parent: HTMLElement,
  items: readonly Item[],
  draw: (item: Item) => Node,
): void {
  clearTimeout(timers.get(parent));
  const old = [...parent.children];
  const fill = (from: number): void => {
    const to = Math.min(items.length, from + ITEMS_PER_TURN);
    // Swapping in place keeps the scroll position.
    for (let index = from; index < to; index++) {
      if (old[index]) old[index].replaceWith(draw(items[index]));
      else parent.append(draw(items[index]));
    }
    if (to < items.length) {
      timers.set(
        parent,
        setTimeout(() => fill(to)),
      );
    }
  };
  for (const surplus of old.splice(items.length)) surplus.remove();
  fill(0);
}

/** Makes tabs work by click and arrow keys, and tells which panel is shown. */
export function setUpTabs(list: HTMLElement, onShow: (panel: string) => void): void {
  const tabs = [...list.querySelectorAll("button")];
  const select = (chosen: HTMLButtonElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = `${tab === chosen}`;
      tab.tabIndex = tab === chosen ? 0 : -1;
      // A panel takes focus so that the keyboard can scroll it.
      Object.assign(byId(tab.getAttribute("aria-controls") as string), {
        hidden: tab !== chosen,
        tabIndex: 0,
      });
    }
    onShow(chosen.getAttribute("aria-controls") as string);
  };
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step && tabs.at((index + step) % tabs.length);
      if (!next) return;
      next.focus();
      select(next);
    });
  });
  select(tabs[0]);
}
