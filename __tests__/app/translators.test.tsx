import { render } from '@testing-library/react';
import fc from 'fast-check';
import { Fragment } from 'react';
import { tolerateTranslators } from '../../src/app/translators';
import { translate } from '../support/translator';

tolerateTranslators(document.body);

const { children } = fc.letrec((tie) => ({
  children: fc.uniqueArray(
    fc.record({
      key: fc.nat(3),
      child: fc.oneof({ maxDepth: 2 }, fc.constantFrom('a', 'b', 'c', null), tie('parent')),
    }),
    { selector: ({ key }) => key },
  ),
  parent: fc.record({ Tag: fc.constantFrom('b', Fragment), items: tie('children') }),
}));

/** The keys make React move text, as well as add, change and remove it. */
const toElements = (items) =>
  items.map(({ key, child }) => (
    <Fragment key={key}>
      {child?.Tag ? <child.Tag>{toElements(child.items)}</child.Tag> : child}
    </Fragment>
  ));

const htmlOf = ({ container }) => container.innerHTML.replace(/<\/?font>/g, '');

function translateAgain(root) {
  for (const font of root.querySelectorAll(':not(font) > font'))
    font.replaceWith(font.cloneNode(true));
}

test.each(['replace', 'insert', 'merge'])('any update shows, if translators %s', (manner) => {
  const step = fc.record({ items: children, passes: fc.nat(2) });
  return fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 4 }), async (steps) => {
      const [translated, plain] = [render(null), render(null)];
      for (const { items, passes } of steps) {
        for (const view of [translated, plain]) view.rerender(<p>{toElements(items)}</p>);
        expect(htmlOf(translated)).toBe(htmlOf(plain));
        if (passes > 0) translate(translated.container, manner);
        if (passes > 1) translateAgain(translated.container);
        await Promise.resolve();
      }
      for (const view of [translated, plain]) view.unmount();
    }),
    { numRuns: 100 },
  );
});

test('removing what never was a child is still an error', () => {
  expect(() => document.body.removeChild(new Text('stray'))).toThrow();
});
