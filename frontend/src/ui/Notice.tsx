import { Stack, Text, ThemeIcon, Title } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  icon: Icon;
  title: string;
  hint?: string;
  children?: ReactNode;
}

/** Stands in the place of content that is absent, and says why. */
export function Notice({ icon: Picture, title, hint, children }: Props) {
  return (
    <Stack align="center" gap="xs" px="md" py={56} ta="center">
      <ThemeIcon variant="light" size={48} radius="xl">
        <Picture size={26} stroke={1.5} />
      </ThemeIcon>
      <Title order={2} size="h4">
        {title}
      </Title>
      {hint && (
        <Text c="dimmed" size="sm" maw={460} style={{ textWrap: "balance" }}>
          {hint}
        </Text>
      )}
      {children}
    </Stack>
  );
}
