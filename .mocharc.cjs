const { availableParallelism } = require('node:os');
const { env } = require('node:process');

// The tests start Node hundreds of times and use no network. Each start would read these certificates first.
delete env.NODE_EXTRA_CA_CERTS;

module.exports = {
  require: ['tsx/cjs'],
  spec: ['test/**/*.test.ts'],
  ignore: ['test/editor/**'],
  reporter: 'test/support/reporter.cjs',
  // This only ends a test that hangs, so it leaves room for a busy machine.
  timeout: 120000,
  parallel: true,
  // By default, mocha would leave one core idle.
  jobs: availableParallelism(),
};
