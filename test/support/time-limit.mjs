// Only a guard against hanging: an install or a type check may be slow on a busy machine.
jasmine.DEFAULT_TIMEOUT_INTERVAL = 10 * 60 * 1000;
