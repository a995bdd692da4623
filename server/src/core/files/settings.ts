import * as v from 'valibot';
import {
  DEFAULT_SETTINGS,
  DEFAULT_SEVERITIES,
  FORMAT_CHOICES,
  SETTING_RANGES,
  SEVERITIES,
  TAG_SET_CHOICES,
  TAGGER_METHODS,
  TREE_STYLES,
  type Code,
  type Settings,
} from '../../protocol/settings';
import { SMOOTHINGS } from '../../protocol/training';

const CODES = Object.keys(DEFAULT_SEVERITIES) as Code[];

const FileOptions = v.object({
  format: v.optional(v.picklist(FORMAT_CHOICES)),
  encoding: v.optional(v.string()),
  column: v.optional(v.union([v.string(), v.number()])),
});

function inRange(name: keyof typeof SETTING_RANGES): v.GenericSchema<unknown, number> {
  const { minimum, maximum = Infinity }: { minimum: number; maximum?: number } = SETTING_RANGES[name];
  return v.pipe(v.number(), v.minValue(minimum), v.maxValue(maximum));
}

/** Finds a setting by its dotted name. It may be flat, as in settings.json, or nested, as editors send it. */
function lookUp(values: unknown, name: string): unknown {
  if (typeof values !== 'object' || values === null) return undefined;
  for (const [key, value] of Object.entries(values)) {
    const found: unknown =
      key === name ? value : name.startsWith(`${key}.`) ? lookUp(value, name.slice(key.length + 1)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Reads an object that holds `treellis` settings. An invalid value is reported, and does not affect the others. */
export function readSettings(values: unknown, complain: (message: string) => void): Settings {
  function read<Value>(name: string, schema: v.GenericSchema<unknown, Value>, fallback: Value): Value {
    const value = lookUp(values, `treellis.${name}`);
    const result = v.safeParse(schema, value);
    if (result.success) return result.output;
    if (value !== undefined)
      complain(`The setting treellis.${name} is ignored: ${JSON.stringify(value)} is not one of its values.`);
    return fallback;
  }
  function readEntries<Value>(
    name: string,
    keys: v.GenericSchema<string>,
    schema: v.GenericSchema<unknown, Value>,
  ): Record<string, Value> {
    const entries = Object.entries(read(name, v.record(v.string(), v.unknown()), {})).flatMap(
      ([key, value]): [string, Value][] => {
        const result = v.safeParse(schema, value);
        if (result.success && v.is(keys, key)) return [[key, result.output]];
        complain(
          `In the setting treellis.${name}, the entry ${JSON.stringify(key)}: ${JSON.stringify(value)} is not valid, and is ignored.`,
        );
        return [];
      },
    );
    return Object.fromEntries(entries);
  }
  const { tagger, lm, parser, check, format, tagSetFile } = DEFAULT_SETTINGS;
  return {
    tagger: {
      method: read('tagger.method', v.picklist(TAGGER_METHODS), tagger.method),
      order: read('tagger.order', v.picklist([2, 3]), tagger.order),
      doubtBelow: read('tagger.doubtBelow', inRange('tagger.doubtBelow'), tagger.doubtBelow),
    },
    lm: {
      order: read('lm.order', v.pipe(inRange('lm.order'), v.integer()), lm.order),
      smoothing: read('lm.smoothing', v.picklist(SMOOTHINGS), lm.smoothing),
    },
    parser: { maxWords: read('parser.maxWords', inRange('parser.maxWords'), parser.maxWords) },
    check: {
      tolerance: read('check.tolerance', inRange('check.tolerance'), check.tolerance),
      severity: readEntries('check.severity', v.picklist(CODES), v.picklist([...SEVERITIES, 'off'])),
      tagSet: read('check.tagSet', v.union([v.picklist(TAG_SET_CHOICES), v.array(v.string())]), check.tagSet),
    },
    format: { trees: read('format.trees', v.picklist(TREE_STYLES), format.trees) },
    tagSetFile: read('tagSetFile', v.string(), tagSetFile),
    files: readEntries('files', v.string(), FileOptions),
    corpora: readEntries('corpora', v.string(), v.array(v.string())),
  };
}
