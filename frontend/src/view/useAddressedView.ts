import { useCallback, useEffect, useState } from "react";
import { NavigationType, useLocation, useNavigate, useNavigationType } from "react-router";

import { type View, viewOf, type ViewState, withView } from "./view";

// Browsers refuse a page that rewrites its address as fast as a held key repeats.
const WRITE_AFTER_MS = 150;

/** The view is state, so that typing never waits for the router, and the address follows it. */
export function useAddressedView(): ViewState {
  const location = useLocation();
  const navigate = useNavigate();
  const followed = useNavigationType() !== NavigationType.Replace;
  const [view, setView] = useState(() => viewOf(new URLSearchParams(location.search)));
  const [seen, setSeen] = useState(location);
  if (location !== seen) {
    setSeen(location);
    // A link, Back or Forward brings its own view.
    if (followed) setView(viewOf(new URLSearchParams(location.search)));
  }

  useEffect(() => {
    const timer = setTimeout(() => {
      // The window's, because the router may be on its way to an address that it has not rendered yet.
      const params = new URLSearchParams(window.location.search);
      const search = String(withView(params, view));
      if (window.location.pathname === location.pathname && search !== String(params)) {
        void navigate({ search }, { replace: true });
      }
    }, WRITE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [view, location, navigate]);

  const change = useCallback((changes: Partial<View>) => setView((view) => ({ ...view, ...changes })), []);
  return { view, change };
}
