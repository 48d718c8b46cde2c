import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const REDUX = '(react-)?redux.*|@reduxjs/.*|typed-redux-saga|connected-react-router';
const REACT = 'react(-dom|-router)?';

/** Imports point one way: `folder` may use the folders in `allowed`, and no package in `banned`. */
function layer(folder, allowed, banned) {
  const others = `(?!(${allowed.join('|')})(/|$))`;
  const message = `This folder may import only from: ${allowed.join(', ')}.`;
  const packages = banned ? [{ regex: `^(${banned})$`, message: 'Not in this layer.' }] : [];
  return ['', '*/'].map((subfolder, depth) => ({
    files: [`src/${folder}/${subfolder}*.{ts,tsx}`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./){${depth + 1}}${others}`, message }, ...packages] },
      ],
    },
  }));
}

export default defineConfig(
  { ignores: ['dist', 'data', 'coverage'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['{src,server,scripts}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked, reactHooks.configs.flat.recommended],
    languageOptions: { parserOptions: { projectService: true } },
  },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.tsx'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'ExportNamedDeclaration > * > VariableDeclarator[id.name=/^(sagas|userSagas)$/]',
          message: 'Re-export these from a saga file: a list made here defeats hot reload.',
        },
      ],
    },
  },

  // Any folder not named below is a feature.
  layer('!(app)', ['auth', 'backends', 'common', 'platform', 'ui', 'settings']),
  layer('auth', ['backends', 'common', 'platform', 'ui', 'settings']),
  layer('common', ['backends', 'platform', 'ui', 'settings']),
  layer('backends', ['settings'], `${REDUX}|${REACT}`),
  layer('platform', ['settings'], `${REDUX}|${REACT}`),
  layer('ui', ['settings'], REDUX),
);
