import type { VNode } from 'preact';
import { useAccess } from './session/access';
import { Button } from './parts/button';
import { SignIn } from './session/sign-in';
import { SignedIn } from './session/signed-in';
import { ThemeContext, useThemeChoice } from './theme';

export function App(): VNode {
  const [theme, toggleTheme] = useThemeChoice();
  const access = useAccess();
  const themeSwitch = (
    <Button
      look="quiet"
      icon={theme.isDark ? 'sun' : 'moon'}
      label={`Switch to the ${theme.isDark ? 'light' : 'dark'} theme`}
      onClick={toggleTheme}
    />
  );
  return (
    <ThemeContext.Provider value={theme}>
      {access.key ? (
        <SignedIn key={access.key} access={access} themeSwitch={themeSwitch} />
      ) : (
        <SignIn wasRefused={access.wasRefused ?? false} onKey={access.signIn} />
      )}
    </ThemeContext.Provider>
  );
}
