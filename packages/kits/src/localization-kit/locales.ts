import { type AppProcess, appData } from '@stagesim/ability-runtime';

export interface LocaleParts {
  readonly language: string;
  /** The tag's script, or else the one that its language and region imply. */
  readonly script: string;
  /** The tag's region, or else empty. */
  readonly region: string;
  /** The tag's region, or else the one that its language implies. */
  readonly likelyRegion: string;
}

/** Used where `Intl` would otherwise fall back on the host's own locale. */
const FALLBACK_LOCALE = 'en-US';

/** Takes `en-US` and `en_US`. An app may set any string as its language, so this may fail. */
export function parseLocale(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag.replaceAll('_', '-'));
  } catch {
    return undefined;
  }
}

export function localeParts(tag: string): LocaleParts {
  const locale = parseLocale(tag);
  const likely = locale?.maximize();
  return {
    language: locale?.language ?? '',
    script: likely?.script ?? '',
    region: locale?.region ?? '',
    likelyRegion: likely?.region ?? '',
  };
}

/** A list of locales for `Intl`. It ends in a fixed one, so that results never depend on the host's locale. */
export function intlLocales(...tags: readonly string[]): string[] {
  return [...tags.flatMap((tag) => parseLocale(tag)?.toString() ?? []), FALLBACK_LOCALE];
}

/** What `setAppPreferredLanguage` has stored. It is part of the app's data, so it outlives the process. */
export const languagePreference = appData((): { tag?: string } => ({}));

export function appLanguage({ app, configuration }: AppProcess): string {
  return languagePreference(app).tag ?? configuration.current.language;
}
