const IDENTIFIER = /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u;

export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

/** `text` as a string literal, whatever it holds. */
export function quote(text: string, mark = "'"): string {
  const escaped = JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
  if (mark === '"') return escaped;
  const body = escaped.slice(1, -1).replace(/\\.|'/g, (match) => {
    if (match === '\\"') return '"';
    return match === "'" ? "\\'" : match;
  });
  return `'${body}'`;
}

/** `text` as the content of an element in a component's template. */
export function templateText(text: string): string {
  const codeOf = (character: string): number => character.charCodeAt(0);
  if (!/[{}]/.test(text)) return text.replace(/[<>&@]/g, (mark) => `&#${codeOf(mark)};`);
  // Angular looks for interpolations after it has decoded the entities.
  const escape = (mark: string): string => `\\u${codeOf(mark).toString(16).padStart(4, '0')}`;
  return `{{ ${quote(text).replace(/[{}<>&@]/g, escape)} }}`;
}

/** The template literal for one item of the collection at `ENDPOINT`, which keeps a trailing slash. */
export function itemUrl(endpoint: string, id: string): string {
  const item = `\${encodeURIComponent(${id})}`;
  return endpoint.endsWith('/') ? `\`\${ENDPOINT}${item}/\`` : `\`\${ENDPOINT}/${item}\``;
}

/** `name` as the key of an object literal or an interface. */
export function propertyKey(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

/** What follows an object to read its member `name`. */
export function memberAccess(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${quote(name)}]`;
}
