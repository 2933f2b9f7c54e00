import { useTranslation } from "react-i18next";
import { Link, NavLink, Outlet } from "react-router";

import { LanguageSwitch } from "../i18n/LanguageSwitch";
import { AccountMenu } from "../session/AccountMenu";
import { useMe, useSaveLanguage } from "../session/session";
import logo from "./logo.svg";
import classes from "./Shell.module.css";

export function Shell() {
  const { t } = useTranslation();
  const me = useMe();
  const saveLanguage = useSaveLanguage();
  return (
    <>
      <header className={classes.header}>
        <Link to="/" className={classes.brand}>
          <img src={logo} alt="" width={22} height={22} />
          Rosterweb
        </Link>
        {me.role !== "crew" && me.person && (
          <nav className={classes.nav}>
            <NavLink to="/">{t("app.units")}</NavLink>
            <NavLink to="/me">{t("app.myMonth")}</NavLink>
          </nav>
        )}
        <div className={classes.end}>
          <LanguageSwitch onChoose={saveLanguage.mutate} />
          <AccountMenu />
        </div>
      </header>
      <main>
        <Outlet />
      </main>
    </>
  );
}
