export default {
  spec_dir: 'test',
  spec_files: ['e2e/**/*.spec.mjs'],
  helpers: ['support/time-limit.mjs'],
  // The steps of a suite build on one another, as a user's commands do.
  env: { failSpecWithNoExpectations: true, random: false },
};
