#!/usr/bin/env node
// Runs our rules alone, beside an eslintrc set-up. ESLint's command line would fail on each comment
// that names one of that set-up's rules, and has no suppressions before version 9.24.
import { lintStandalone } from './lint';

// These are about the eslintrc set-up, where the file and the comments still count.
const NOT_FOR_US = ['ESLintIgnoreWarning', 'ESLintEnvWarning'];
const printers = process.listeners('warning');
process.removeAllListeners('warning').on('warning', (warning) => {
  if (!NOT_FOR_US.includes(warning.name)) for (const print of printers) print(warning);
});

lintStandalone(process.argv.slice(2), process.cwd()).then(
  (passed) => (process.exitCode = passed ? 0 : 1),
  (error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  },
);
