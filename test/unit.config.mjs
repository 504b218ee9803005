export default {
  spec_dir: 'test',
  spec_files: ['**/*.spec.mjs', '!e2e/**', '!matrix/**'],
  helpers: ['support/time-limit.mjs', 'support/release-memory.mjs'],
  env: { failSpecWithNoExpectations: true, forbidDuplicateNames: true },
};
