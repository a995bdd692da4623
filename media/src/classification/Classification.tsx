import type { JSX } from 'preact';
import type { ClassificationView } from '../../../server/src/protocol/sequence-views';
import { formatCount } from '../../../server/src/protocol/numbers';
import { Bar, BarList } from '../common/BarList';
import { Probability } from '../common/Probability';
import { SCREEN } from '../common/Shapes';
import { classificationExports } from '../export/classificationScene';
import { ExportMenu } from '../export/ExportMenu';
import { formatPosterior, leadColour, leadFactor, sidesOf, verdictOf } from './leads';
import { ShadedText } from './ShadedText';

export function Classification({ view }: { view: ClassificationView }): JSX.Element {
  const sides = sidesOf(view).filter(({ words }) => words.length > 0);
  return (
    <section class="view view-classification" data-view="classification" aria-label="Classification">
      <div class="toolbar headline">
        <h2>{verdictOf(view)}</h2>
        <ExportMenu offers={classificationExports(view)} />
      </div>
      <Ranking models={view.models} />
      {view.models.length > 1 && <ShadedText view={view} />}
      {sides.length > 0 && (
        <div class="inspector" role="region" aria-label="Deciding words">
          <h2>Deciding words</h2>
          <div class="columns">
            {sides.map(({ label, sign, words }) => (
              <div key={sign} style={{ '--bar': leadColour(sign, SCREEN) }}>
                <BarList
                  caption={
                    <>
                      For <bdi>{label}</bdi>
                    </>
                  }
                  rows={words.map(({ word, count, lead, share }) => ({
                    name: (
                      <>
                        <bdi>{word}</bdi> {count > 1 && <span class="hint">({formatCount(count)})</span>}
                      </>
                    ),
                    share,
                    value: <span class="number">{leadFactor(lead)}</span>,
                  }))}
                />
              </div>
            ))}
          </div>
          <p class="hint">Each factor is over all the uses of the word, whose number is in brackets.</p>
        </div>
      )}
    </section>
  );
}

function Ranking({ models }: Pick<ClassificationView, 'models'>): JSX.Element {
  return (
    <table class="ranking" aria-label="Models, likeliest first">
      <thead class="hint">
        <tr>
          <th scope="col">Model</th>
          <th scope="col" colspan={2} title="With all models equally likely beforehand">
            Posterior
          </th>
          <th scope="col">P(text)</th>
        </tr>
      </thead>
      <tbody>
        {models.map(({ label, log10, probability }, rank) => (
          <tr key={rank} style={{ '--bar': [SCREEN.accent, SCREEN.warning][rank] ?? SCREEN.line }}>
            <th scope="row">
              <bdi>{label}</bdi>
            </th>
            <td class="ranking-bar">
              <Bar share={probability} />
            </td>
            <td class="number">{formatPosterior({ models }, rank)}</td>
            <td>
              <Probability log10={log10} digits={3} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
