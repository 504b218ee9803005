const { format, resolveConfig } = require('prettier');

module.exports = {
  configEmoji: [
    ['recommended', '✅'],
    ['recommendedTypeChecked', '☑️'],
    ['templateRecommended', '📄'],
    ['templateStrict', '📑'],
    ['federation', '🧩'],
    ['strict', '🔒'],
    ['ssr', '🖥️'],
  ],
  pathRuleList: 'docs/rules.md',
  ruleDocTitleFormat: 'name',
  ruleDocSectionInclude: ['Incorrect', 'Correct'],
  postprocess: async (text, filepath) =>
    format(text, { ...(await resolveConfig(filepath)), filepath }),
};
