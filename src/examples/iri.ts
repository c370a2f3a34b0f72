const SCHEME = /^[A-Za-z][A-Za-z\d+.-]*:/;
/** A relative path with no dot segment, query or fragment, which only needs appending. */
const PLAIN_PATH = /^[\w-][\w.-]*(?:\/[\w-][\w.-]*)*$/;
const PARTS = /^((?:[^:/?#]+:)?)((?:\/\/[^/?#]*)?)([^?#]*)((?:\?[^#]*)?)(.*)$/s;

function removeDotSegments(path: string): string {
  if (!/(^|\/)\.\.?(\/|$)/.test(path)) return path;
  const root = path.startsWith("/") ? "/" : "";
  const segments = path.slice(root.length).split("/");
  const kept: string[] = [];
  segments.forEach((segment, index) => {
    if (segment === "..") kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  });
  return root + kept.join("/");
}

/** Resolves references against one base, as RFC 3986 does in section 5.2. With none, they stay. */
export function resolverFor(base: string): (reference: string) => string {
  const [, scheme, authority, path, query] = PARTS.exec(base) as string[];
  const folder = authority && !path ? "/" : path.slice(0, path.lastIndexOf("/") + 1);
  const document = scheme + authority + path + query;
  const isFolderClean = removeDotSegments(folder) === folder;
  return (reference) => {
    if (!reference || reference[0] === "#") return document + reference;
    if (isFolderClean && PLAIN_PATH.test(reference)) return scheme + authority + folder + reference;
    if (!base || SCHEME.test(reference)) return reference;
    const [, notScheme, ownAuthority, ownPath, ownQuery, fragment] = PARTS.exec(
      reference,
    ) as string[];
    const given = notScheme + (notScheme ? ownAuthority : "") + ownPath;
    if (ownAuthority && !notScheme)
      return scheme + ownAuthority + removeDotSegments(given) + ownQuery + fragment;
    const merged = given ? removeDotSegments(given[0] === "/" ? given : folder + given) : path;
    return scheme + authority + merged + ownQuery + fragment;
  };
}
