import { type AppProcess, appData } from '@stagesim/ability-runtime';

export interface LocaleParts {
  readonly language: string;
  /** As written, else the one that the language and region imply. */
  readonly script: string;
  /** As written, else empty. */
  readonly region: string;
  /** As written, else the one that the language implies. */
  readonly likelyRegion: string;
}

/** Where the host's ICU would fall back on the host's own locale, this is used. */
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

/** A list for `Intl` that never leaves the choice to the host. */
export function intlLocales(...tags: readonly string[]): string[] {
  return [...tags.flatMap((tag) => parseLocale(tag)?.toString() ?? []), FALLBACK_LOCALE];
}

/** What `setAppPreferredLanguage` has stored. It outlives the process. */
export const languagePreference = appData((): { tag?: string } => ({}));

export function appLanguage({ app, configuration }: AppProcess): string {
  return languagePreference(app).tag ?? configuration.current.language;
}
