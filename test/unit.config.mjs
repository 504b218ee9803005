export default {
  spec_dir: 'test',
  spec_files: ['**/*.spec.mjs', '!e2e/**', '!matrix/**'],
  helpers: ['support/time-limit.mjs', 'support/angular-hooks.mjs'],
  env: { failSpecWithNoExpectations: true, forbidDuplicateNames: true },
};
