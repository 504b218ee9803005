const MEMBER =
  '`{{name}}` is a signal, so this reads a member of the function, not of its value. Call it: `{{name}}()`.';

export const UNCALLED_SIGNAL_MESSAGES = {
  test: '`{{name}}` is a signal, so this test has the same outcome whatever its value is. Call it: `{{name}}()`.',
  comparison:
    '`{{name}}` is a signal, so this compares the function, not its value. Call it: `{{name}}()`.',
  operand:
    '`{{name}}` is a signal, so this works on the function, not on its value. Call it: `{{name}}()`.',
  text: "`{{name}}` is a signal, so this gives the function's text, not its value. Call it: `{{name}}()`.",
  member: MEMBER,
  name: MEMBER,
  call: 'Call the signal.',
};
