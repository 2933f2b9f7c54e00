import { Button, Menu, Text } from "@mantine/core";
import { IconLogout, IconUserCircle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { ErrorAlert } from "../ui/ErrorAlert";
import { dotted } from "../ui/text";
import { useLogOut, useMe } from "./session";

export function AccountMenu() {
  const { t } = useTranslation();
  const me = useMe();
  const logOut = useLogOut();
  return (
    <Menu position="bottom-end" width={240} shadow="md" closeOnItemClick={false}>
      <Menu.Target>
        <Button
          variant="subtle"
          color="gray"
          size="compact-sm"
          aria-label={dotted(t("app.account"), me.name)}
        >
          <IconUserCircle size={18} />
          <Text span size="sm" fw={500} ml={6} maw={200} truncate visibleFrom="xs">
            {me.name}
          </Text>
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{dotted(me.username, t(`app.roles.${me.role}`))}</Menu.Label>
        <Menu.Item leftSection={<IconLogout size={16} />} onClick={() => logOut.mutate()}>
          {t("app.logOut")}
        </Menu.Item>
        <ErrorAlert error={logOut.error} />
      </Menu.Dropdown>
    </Menu>
  );
}
