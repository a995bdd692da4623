import * as v from 'valibot';
import { DEFAULT_SETTINGS, type Settings } from '../protocol/settings';

const { tagger, parser, check } = DEFAULT_SETTINGS;

/** A value that is missing or makes no sense falls back on its own, and spoils no other. */
const SettingsSchema = v.fallback(
  v.object({
    tagger: v.fallback(v.object({ order: v.picklist([2, 3]) }), tagger),
    parser: v.fallback(v.object({ maxWords: v.pipe(v.number(), v.minValue(1)) }), parser),
    check: v.fallback(v.object({ tolerance: v.pipe(v.number(), v.minValue(0)) }), check),
  }),
  DEFAULT_SETTINGS,
);

export function readSettings(section: unknown): Settings {
  return v.parse(SettingsSchema, section);
}
