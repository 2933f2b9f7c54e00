import type { ReactNode } from "react";

import { Loaded } from "../ui/Loaded";
import { LoginPage } from "./LoginPage";
import { MeContext, useSession } from "./session";

/** The login form takes the page's place and leaves its address alone, so logging in leads back to it. */
export function RequireLogin({ children }: { children: ReactNode }) {
  return (
    <Loaded query={useSession()}>
      {({ user, expired = false }) =>
        user ? <MeContext value={user}>{children}</MeContext> : <LoginPage expired={expired} />
      }
    </Loaded>
  );
}
