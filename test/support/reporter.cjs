const { reporters } = require('mocha');

/** Mocha's dots and failures, closed by one line that scripts can read. */
module.exports = class CountingReporter extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => console.log(`${runner.stats.passes} passed, ${runner.stats.failures} failed`));
  }
};
