import { Alert, Button, Paper, PasswordInput, Stack, Text, TextInput, Title } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import logo from "../app/logo.svg";
import { LanguageSwitch } from "../i18n/LanguageSwitch";
import { ErrorAlert } from "../ui/ErrorAlert";
import { PageTitle } from "../ui/PageTitle";
import { useLogIn } from "./session";

export function LoginPage({ expired }: { expired: boolean }) {
  const { t, i18n } = useTranslation();
  const [username, setUsername] = useInputState("");
  const [password, setPassword] = useInputState("");
  const [languageChosen, setLanguageChosen] = useState(false);
  const logIn = useLogIn(languageChosen);

  return (
    <Stack component="main" align="center" px="md" pt="14vh">
      <PageTitle>{t("login.title")}</PageTitle>
      <Stack align="center" gap={4}>
        <img src={logo} alt="" width={44} height={44} />
        <Title size="h3" mt={6}>
          Rosterweb
        </Title>
        <Text c="dimmed" size="sm">
          {t("login.tagline")}
        </Text>
      </Stack>
      <Paper withBorder p="lg" w="100%" maw={360}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            logIn.mutate({ username, password });
          }}
        >
          <Stack>
            {expired && <Alert p="xs">{t("login.expired")}</Alert>}
            <TextInput
              label={t("login.username")}
              value={username}
              onChange={setUsername}
              size="md"
              autoComplete="username"
              autoCapitalize="none"
              autoFocus
              required
              withAsterisk={false}
            />
            <PasswordInput
              label={t("login.password")}
              value={password}
              onChange={setPassword}
              size="md"
              autoComplete="current-password"
              visibilityToggleButtonProps={{ "aria-label": t("login.reveal") }}
              required
              withAsterisk={false}
            />
            <ErrorAlert error={logIn.error} />
            <Button type="submit" size="md" loading={logIn.isPending}>
              {t("login.title")}
            </Button>
          </Stack>
        </form>
      </Paper>
      <LanguageSwitch
        onChoose={(language) => {
          setLanguageChosen(true);
          void i18n.changeLanguage(language);
        }}
      />
    </Stack>
  );
}
