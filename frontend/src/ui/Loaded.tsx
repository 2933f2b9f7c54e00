import { Button, Center, Loader } from "@mantine/core";
import { IconPlugConnectedX } from "@tabler/icons-react";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import { ApiError } from "../api/client";
import { messageOf } from "./ErrorAlert";
import { NotFound } from "./NotFound";
import { Notice } from "./Notice";

interface Props<T> {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}

/** Draws a query's data once there is any, and until then its loading or error state. */
export function Loaded<T>({ query, children }: Props<T>) {
  const { t } = useTranslation();
  if (query.data !== undefined) return children(query.data);
  if (query.error instanceof ApiError && query.error.status === 404) return <NotFound />;
  if (query.error) {
    return (
      <Notice icon={IconPlugConnectedX} title={t("error.title")} hint={messageOf(query.error, t)}>
        <Button variant="default" onClick={() => void query.refetch()}>
          {t("error.retry")}
        </Button>
      </Notice>
    );
  }
  return (
    <Center py={80} role="status" aria-label={t("app.loading")}>
      <Loader size="sm" />
    </Center>
  );
}
