import { createContext } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type Color, COLORS, type Theme } from '../map/theme';
import { useWindowEvent } from './hooks';
import { recall, remember } from './session/storage';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const ThemeContext = createContext<Theme>(undefined!);

function applyTheme(isDark: boolean, remPixels: number): Theme {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  const style = getComputedStyle(document.documentElement);
  const colors = Object.fromEntries(COLORS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  return { ...(colors as Record<Color, string>), isDark, remPixels, fontFamily: style.fontFamily };
}

const wantsDark = (): boolean => {
  const chosen = recall('localStorage', 'theme');
  return chosen ? chosen === 'dark' : systemIsDark.matches;
};
const measureRem = (): number => Math.round(parseFloat(getComputedStyle(document.documentElement).fontSize));

/** Follows the system until the user picks the other theme, and again once they pick the system's. */
export function useThemeChoice(): [Theme, toggle: () => void] {
  const [isDark, setDark] = useState(wantsDark);
  const [remPixels, setRemPixels] = useState(measureRem);
  useWindowEvent('resize', () => setRemPixels(measureRem()));
  useLayoutEffect(() => void (systemIsDark.onchange = () => setDark(wantsDark())), []);

  function toggle(): void {
    const other = isDark ? 'light' : 'dark';
    remember('localStorage', 'theme', isDark === systemIsDark.matches ? other : undefined);
    setDark(!isDark);
  }
  return [useMemo(() => applyTheme(isDark, remPixels), [isDark, remPixels]), toggle];
}
