interface RegularRule {
  file: string;
  rule: string;
  good: string[];
  bad: string[];
}

/** The examples of RFC 3986, section 1.1.2; then near misses. */
export const URI_EXAMPLES: RegularRule = {
  file: "abnf/uri-rfc3986.abnf",
  rule: "URI",
  good: [
    "ftp://ftp.is.co.za/rfc/rfc1808.txt",
    "http://www.ietf.org/rfc/rfc2396.txt",
    "ldap://[2001:db8::7]/c=GB?objectClass?one",
    "mailto:John.Doe@example.com",
    "news:comp.infosystems.www.servers.unix",
    "tel:+1-816-555-1212",
    "telnet://192.0.2.16:80/",
    "urn:oasis:names:specification:docbook:dtd:xml:4.1.2",
  ],
  bad: [
    "",
    "//host/path",
    "1http://a",
    "http://a b",
    "http://a/%zz",
    "http://[2001:db8::7::1]/",
    "http://a:8o/",
    "a:#b#c",
  ],
};

/** The examples of RFC 3339, section 5.8; then near misses. */
export const DATE_TIME_EXAMPLES: RegularRule = {
  file: "abnf/datetime-rfc3339.abnf",
  rule: "date-time",
  good: [
    "1985-04-12T23:20:50.52Z",
    "1996-12-19T16:39:57-08:00",
    "1990-12-31T23:59:60Z",
    "1990-12-31T15:59:60-08:00",
    "1937-01-01T12:00:27.87+00:20",
    "1985-04-12t23:20:50z",
  ],
  bad: [
    "1985-04-12",
    "1985-04-12T23:20:50",
    "85-04-12T23:20:50Z",
    "1985-04-12T23:20:50.Z",
    "1985-04-12 23:20:50Z",
    "1996-12-19T16:39:57-0800",
  ],
};
