import { Alert, Loader } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { RosterSummary } from "../api/types";
import { ErrorAlert } from "../ui/ErrorAlert";

/** How much a draft would change for crew, who have seen the published version. */
export function Difference({ draft: { id, revision } }: { draft: RosterSummary }) {
  const { t } = useTranslation();
  const { data, error } = useQuery({
    queryKey: ["difference", id, revision],
    queryFn: () => body(api.GET("/api/rosters/{id}/difference/", { params: { path: { id } } })),
  });
  if (error) return <ErrorAlert error={error} />;
  if (!data) return <Loader size="xs" role="status" aria-label={t("app.loading")} />;

  const { duties, people, past } = data;
  return (
    <Alert color={past ? "yellow" : "gray"} p="xs" role="note">
      {duties === 0 ? (
        t("publish.unchanged")
      ) : (
        <>
          <div>{t("publish.changes", { count: duties, people: t("measure.people", { count: people }) })}</div>
          <div>{past ? t("publish.past", { count: past }) : t("publish.nonePast")}</div>
        </>
      )}
    </Alert>
  );
}
