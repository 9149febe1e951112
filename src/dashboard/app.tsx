import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useWindowEvent } from './hooks';
import { Button } from './parts/button';
import { SignIn } from './sign-in';
import { SignedIn } from './signed-in';
import { forgetKeys, storedKey, takeKeyFromAddress } from './stored-key';
import { ThemeContext, useThemeChoice } from './theme';

interface Access {
  key?: string;
  isFromLink?: boolean;
  wasRefused?: boolean;
}

function accessByLink(): Access | undefined {
  const key = takeKeyFromAddress();
  return key ? { key, isFromLink: true } : undefined;
}

export function App(): VNode {
  const [theme, toggleTheme] = useThemeChoice();
  const [{ key, isFromLink = false, wasRefused = false }, setAccess] = useState<Access>(
    () => accessByLink() ?? { key: storedKey() },
  );
  // A link pasted into an open tab does not load the page again.
  useWindowEvent('hashchange', () => {
    const access = accessByLink();
    if (access) setAccess(access);
  });

  function leave(wasRefused: boolean): void {
    forgetKeys(wasRefused ? key : undefined);
    setAccess({ wasRefused });
  }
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
      {key ? (
        <SignedIn key={key} secret={key} isFromLink={isFromLink} themeSwitch={themeSwitch} onLeave={leave} />
      ) : (
        <SignIn wasRefused={wasRefused} onKey={(key) => setAccess({ key })} />
      )}
    </ThemeContext.Provider>
  );
}
