import { Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

import classes from "./Setup.module.css";

export function Part({ title, hint, children }: { title: string; hint: string; children: ReactNode }) {
  return (
    <section className={classes.part} aria-label={title}>
      <div>
        <Title order={2} size="h4">
          {title}
        </Title>
        <Text size="sm" c="dimmed">
          {hint}
        </Text>
      </div>
      {children}
    </section>
  );
}
