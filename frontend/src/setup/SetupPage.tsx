import { ActionIcon, Anchor, Button, NativeSelect, Title } from "@mantine/core";
import { IconAlertCircleFilled, IconArrowLeft, IconCalendar } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link, NavLink, useNavigate, useParams } from "react-router";

import type { Period } from "../api/types";
import { useFormats } from "../i18n/format";
import { PeriodRoute } from "../period/PeriodRoute";
import { NotFound } from "../ui/NotFound";
import { PageTitle } from "../ui/PageTitle";
import { dotted } from "../ui/text";
import { useUnits } from "../units/queries";
import { Checklist } from "./Checklist";
import { NextPeriodButton } from "./NextPeriodButton";
import { Objectives } from "./objectives/Objectives";
import { Part } from "./Part";
import { GROUPS, isSection, type Section, SECTIONS, setupPath } from "./sections";
import classes from "./Setup.module.css";
import { SheetPart } from "./sheet/SheetPart";

interface Props {
  period: Period;
  section: Section;
}

export function SetupPage() {
  const { section = "overview" } = useParams();
  if (!isSection(section)) return <NotFound />;
  return <PeriodRoute>{({ period }) => <SetupView period={period} section={section} />}</PeriodRoute>;
}

function SetupView({ period, section }: Props) {
  const { t } = useTranslation();
  return (
    <div className={classes.page}>
      <PageTitle>{dotted(t(`setup.sections.${section}`), period.unit_name)}</PageTitle>
      <Header period={period} section={section} />
      <nav className={classes.nav} aria-label={t("setup.title")}>
        {Object.entries(GROUPS).map(([group, sections]) => (
          <div key={group}>
            {(Object.keys(sections) as Section[]).map((each) => (
              <NavLink key={each} to={setupPath(period.id, each)} end>
                {t(`setup.sections.${each}`)}
              </NavLink>
            ))}
          </div>
        ))}
        <p>{t("setup.reach")}</p>
      </nav>
      <div className={classes.content}>
        {section === "overview" && (
          <Part title={t("setup.sections.overview")} hint={t("setup.checklist.hint")}>
            <Checklist period={period} />
          </Part>
        )}
        {section === "objectives" && <Objectives period={period} />}
        {SECTIONS[section].map((name) => (
          <SheetPart key={name} period={period} name={name} />
        ))}
      </div>
    </div>
  );
}

function Header({ period, section }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const navigate = useNavigate();
  const periods = useUnits().data?.find(({ id }) => id === period.unit)?.periods ?? [];
  const isListed = periods.some(({ id }) => id === period.id);
  const unwaived = ({ published }: Period) => (published ? published.violations - published.waived : 0);
  // A change here can break a later period's roster too.
  const broken = [period, ...periods.filter(({ start }) => start > period.start)].find(unwaived);
  return (
    <div className={classes.header}>
      <ActionIcon component={Link} to="/" variant="subtle" color="gray" ml={-4} aria-label={t("app.units")}>
        <IconArrowLeft size={18} />
      </ActionIcon>
      <Title size="h4" lineClamp={1}>
        {period.unit_name}
      </Title>
      <NativeSelect
        size="xs"
        aria-label={t("setup.period")}
        value={period.id}
        data={(isListed ? periods : [period]).map(({ id, start, end }) => ({
          value: String(id),
          label: formats.period(start, end),
        }))}
        onChange={(event) => void navigate(setupPath(Number(event.target.value), section))}
      />
      <div role="status">
        {broken && (
          <Anchor component={Link} to={`/periods/${broken.id}?version=published`} className={classes.broken}>
            <IconAlertCircleFilled size={15} />
            {dotted(
              t("units.publishedBroken", { count: unwaived(broken) }),
              broken !== period && formats.period(broken.start, broken.end),
            )}
          </Anchor>
        )}
      </div>
      <div className={classes.actions}>
        {isListed && <NextPeriodButton last={periods.at(-1)!} />}
        <Button
          component={Link}
          to={`/periods/${period.id}`}
          size="xs"
          variant="default"
          leftSection={<IconCalendar size={14} />}
        >
          {t("setup.toRoster")}
        </Button>
      </div>
    </div>
  );
}
