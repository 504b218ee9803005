import ts from 'typescript';

/** Gives a function that picks one of a list: the same picks for the same seed. */
export function createPicker(seed) {
  let state = seed;
  return (list) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((state / 2 ** 32) * list.length)];
  };
}

const splice = (code, start, end, text = '') => code.slice(0, start) + text + code.slice(end);
const tokensOf = (code) => [...code.matchAll(/[\w$#@*-]+|\S/g)];

/** Stops at a token, and closes the open brackets as an editor does. */
function truncate(code, pick) {
  const typed = code.slice(0, pick(tokensOf(code))?.index);
  const closers = [];
  for (const character of typed) {
    if ('([{'.includes(character)) closers.unshift(')]}'['([{'.indexOf(character)]);
    else if (character === closers[0]) closers.shift();
  }
  return typed + closers.join('');
}

const replacing = (pattern, text) => (code, pick) => {
  const match = pick([...code.matchAll(pattern)]);
  return match ? splice(code, match.index, match.index + match[0].length, text) : code;
};

/** The nodes below the imports that pass the test. */
function nodesOf(code, test) {
  const nodes = [];
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) return;
    if (test(node)) nodes.push(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile('file.ts', code, ts.ScriptTarget.Latest, true), visit);
  return nodes;
}

function emptyList(code, pick) {
  const listOf = (node) =>
    node.arguments ?? node.elements ?? node.properties ?? node.parameters ?? node.statements;
  const node = pick(nodesOf(code, (candidate) => listOf(candidate)?.length > 0));
  return node ? splice(code, listOf(node).pos, listOf(node).end) : code;
}

/** Puts a placeholder, or another expression of the file, in the place of an expression. */
function replaceExpression(code, pick) {
  const expressions = nodesOf(code, ts.isExpression);
  const node = pick(expressions);
  if (!node) return code;
  const other = pick(expressions).getText();
  const text = pick([
    '',
    'x',
    'this',
    'undefined',
    '{}',
    '[,]',
    '() => {}',
    `...${node.getText()}`,
    other,
    other,
    other,
  ]);
  return splice(code, node.getStart(), node.end, text);
}

const deleteToken = replacing(/[\w$#@*-]+|\S/g, '');

const EDITS = {
  ts: [truncate, deleteToken, emptyList, emptyList, replaceExpression, replaceExpression],
  html: [
    truncate,
    deleteToken,
    replacing(/\([^()]+\)/g, '()'),
    replacing(/"[^"]+"/g, '""'),
    replacing(/="[^"]*"/g, ''),
  ],
};

/** The code, of type `ts` or `html`, after one or two edits that leave it half-typed. */
export function mutilate(code, type, pick) {
  const edit = (text) => pick(EDITS[type])(text, pick);
  return pick([true, false]) ? edit(code) : edit(edit(code));
}
