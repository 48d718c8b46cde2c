import { SetupError } from '../setupError';

export type Environment = Record<string, string | undefined>;

const ASSIGNMENT = /^(?:export\s+|set\s+|\$env:)?([a-z_][\w.-]*)\s*=(.*)$/is;
/** Curly quotes too: some editors put them in unasked. */
const CLOSING_QUOTES: Record<string, string> = { '"': '"', "'": "'", '“': '”', '‘': '’' };

/**
 * Reads a .env file, whichever editor or shell saved it. The usual parsers skip a line that they
 * cannot read, and a skipped line is a setting silently ignored; this one stops and names it.
 */
export function parseEnvFile(bytes: Buffer): Environment {
  const lines = new TextDecoder(encodingOf(bytes)).decode(bytes).split(/\r\n|\r|\n/);
  const values: Environment = {};

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.trim();
    if (!line || line.startsWith('#')) continue;
    const where = `Line ${index + 1} of .env`;
    const [, name, rest = ''] = ASSIGNMENT.exec(line) ?? [];
    if (/[\0\uFFFD]/.test(line)) throw new SetupError(`${where} is garbled. Save it as UTF-8.`);
    if (!name) throw new SetupError(`${where} must read NAME=value, or start with #.`);

    let value = rest.trim();
    const quote = CLOSING_QUOTES[value.charAt(0)];
    if (quote) {
      while (!value.includes(quote, 1) && index + 1 < lines.length) value += `\n${lines[++index]}`;
      const quoted = new RegExp(`^.((?:\\\\${quote}|[^${quote}])*)${quote}\\s*(?:#.*)?$`).exec(
        value,
      );
      if (!quoted) throw new SetupError(`${where} must end with the quote that opens ${name}.`);
      value = (quoted[1] ?? '').replaceAll(`\\${quote}`, quote);
    } else {
      value = rest.replace(/\s#.*/, '').trim();
    }
    values[name.toUpperCase()] = value;
  }
  return values;
}

/** Windows PowerShell writes UTF-16. Without a byte-order mark, its zero bytes give it away. */
function encodingOf([first, second]: Buffer) {
  if (first === 0xff || second === 0) return 'utf-16le';
  if (first === 0xfe || first === 0) return 'utf-16be';
  return 'utf-8';
}
