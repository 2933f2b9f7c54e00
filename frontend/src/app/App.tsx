import { MantineProvider } from "@mantine/core";
import { QueryClientProvider } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { createBrowserRouter, Navigate, RouterProvider } from "react-router";

import { queryClient } from "../api/queryClient";
import { MyMonthPage } from "../crew/MyMonthPage";
import { PeriodPage } from "../period/PeriodPage";
import { RequireLogin } from "../session/RequireLogin";
import { useMe } from "../session/session";
import { SetupPage } from "../setup/SetupPage";
import { SquadSheetPage } from "../squads/SquadSheetPage";
import { NotFound } from "../ui/NotFound";
import { UnitsPage } from "../units/UnitsPage";
import { Crash } from "./Crash";
import { Shell } from "./Shell";
import { theme } from "./theme";

function NotForCrew({ children }: { children: ReactNode }) {
  return useMe().role === "crew" ? <Navigate to="/me" replace /> : children;
}

const router = createBrowserRouter([
  {
    element: (
      <RequireLogin>
        <Shell />
      </RequireLogin>
    ),
    errorElement: <Crash />,
    children: [
      {
        path: "/",
        element: (
          <NotForCrew>
            <UnitsPage />
          </NotForCrew>
        ),
      },
      {
        path: "/periods/:id",
        element: (
          <NotForCrew>
            <PeriodPage />
          </NotForCrew>
        ),
      },
      {
        path: "/periods/:id/squads",
        element: (
          <NotForCrew>
            <SquadSheetPage />
          </NotForCrew>
        ),
      },
      {
        path: "/periods/:id/setup/:section?",
        element: (
          <NotForCrew>
            <SetupPage />
          </NotForCrew>
        ),
      },
      { path: "/me", element: <MyMonthPage /> },
      { path: "*", element: <NotFound /> },
    ],
  },
]);

export function App() {
  return (
    <MantineProvider theme={theme} forceColorScheme="light">
      <QueryClientProvider client={queryClient}>
        <RouterProvider router={router} />
      </QueryClientProvider>
    </MantineProvider>
  );
}
