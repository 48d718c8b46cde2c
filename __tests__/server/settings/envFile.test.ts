import { parseEnvFile } from '../../../server/settings/envFile';

const CLEAN = '# Réglages\nPORT=4000\n\nMAIL_FROM=Zoë <zoe@example.test>\n';
const parse = (content) => parseEnvFile(Buffer.from(content));
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['as it should be', CLEAN],
  ['with a byte-order mark', `\ufeff${CLEAN.replace(/.*\n/, '')}`],
  ['as UTF-16', utf16(`\ufeff${CLEAN}`)],
  ['as big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
  ['as UTF-16 with no mark', utf16(CLEAN)],
  ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['with CR', CLEAN.replaceAll('\n', '\r')],
  ['with quotes', CLEAN.replace(/=(.*)/, '="$1"').replace(/=(Z.*)/, "='$1' # who's sending")],
  ['with curly quotes', CLEAN.replace(/=(.*)/g, '=“$1”')],
  ['with export', CLEAN.replace(/^(?=\w)/gm, 'export ')],
  ['as PowerShell', CLEAN.replace(/^(\w+)=(.*)/gm, '$$env:$1 = "$2"')],
  ['with spaces', CLEAN.replace(/^(\w+)=(.*)/gm, ' \t$1 =\u00a0$2  ')],
  ['with a comment after a value', CLEAN.replace('4000', '4000 # not 3000')],
  ['with lower-case names', CLEAN.replace('PORT', 'port')],
  ['with a name set twice', `PORT=1\n${CLEAN}`],
])('a file saved %s', (_how, content) => {
  expect(parse(content)).toEqual({ PORT: '4000', MAIL_FROM: 'Zoë <zoe@example.test>' });
});

test('values are literal, and a quoted one may span lines', () => {
  expect(parse('A=p#ss=$B\\n\nB="x # y"\nC= # none\nD="one\ntwo"\nE=""\nF=1')).toEqual({
    ...{ A: 'p#ss=$B\\n', B: 'x # y', C: '' },
    ...{ D: 'one\ntwo', E: '', F: '1' },
  });
});

test.each([
  ['A=1\nPORT: 4000', 'Line 2 of .env must read NAME=value'],
  ['A="open\nB=2', 'Line 1 of .env must end with the quote that opens A'],
  ['A="open\nB="2"', 'Line 1 of .env must end with the quote that opens A'],
  [Buffer.from(CLEAN, 'latin1'), 'Line 4 of .env is garbled. Save it as UTF-8'],
  [Buffer.concat([Buffer.from('A=1\n'), utf16('B=2\r\n')]), 'Line 2 of .env is garbled'],
])('a line that cannot be read is named (%#)', (content, message) => {
  expect(() => parse(content)).toThrow(message);
});
