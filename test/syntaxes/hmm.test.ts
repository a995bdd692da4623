import { checkHighlight, checkLinear, checkRecovers } from './highlight';

const check = (...lines: string[]) => checkHighlight('hmm', ...lines);

describe('HMM syntax', () => {
  it('colours transitions, emissions and the reserved words', () =>
    check(
      '«key start» «key ->» «symbol hot» [«p 1»]',
      '«left hot» «key ->» «symbol hot» [«p 0.9»] «key |» «key stop» [«p 0.1»] «comment # stop»',
      "«left hot» «key emits» «terminal 'stop'» [«p 0.2»] «key |» «terminal 'emits'» [«p 0.8»]",
    ));

  it('reserves only whole words', () =>
    check(
      '«left started» «key ->» «symbol stopped» [«p 0.5»] «key |» «symbol non-stop» [«p 0.5»]',
      '«comment # hot emits»',
    ));

  it('recovers after an open quote', () => checkRecovers('hmm', "hot emits 'a", 'hot -> stop [1]'));

  it('takes linear time on a long line', () => checkLinear('hmm', "'a' [0.1] | ", 'hot emits '));
});
