import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { adjacencyGraphs, dictionary } from '@zxcvbn-ts/language-common';

// Few listed passwords are 15 characters long. People get there by repeating one, adding digits or
// running along the keyboard, and zxcvbn sees through those.
const estimator = new ZxcvbnFactory({
  dictionary,
  graphs: adjacencyGraphs,
  l33tMaxSubstitutions: 8,
});

const MIN_GUESSES = 10_000_000;

export const isCommon = (password: string) => estimator.check(password).guesses < MIN_GUESSES;
