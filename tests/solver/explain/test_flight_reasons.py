import pytest

from solver import (
    Absence,
    Assignment,
    Certification,
    Demand,
    Flying,
    Seats,
    check,
    least_open,
    open_seats,
    shortages,
    why_open,
)
from solver.explain.crews import Crews
from tests.solver.small_airlines import airline, flight, flown, pilot
from tests.solver.small_plans import day, shift

OUT, BACK = flight("OUT", "AB", 32, 34), flight("BACK", "BA", 35, 37)
REST = {"kind": "min_rest", "hours": 10}


def reasons(plan, number, roster=(), role="pilot"):
    seats = (cover.seats for cover in check(plan, roster).cover)
    return why_open(plan, roster, next(s for s in seats if (s.shift, s.role) == (number, role)))


def told(plan, number, roster=()):
    return [
        (reason.kind, "".join(reason.people), reason.message()) for reason in reasons(plan, number, roster)
    ]


def test_a_base_is_broken_down_by_what_stops_its_people():
    flights = [
        *(OUT, BACK),
        *(flight("W1", "AC", 20, 22), flight("W2", "CA", 44, 46)),
        *(flight("T1", "AC", 21, 23), flight("T2", "CA", 24, 26)),
        *(flight("H1", "AC", 80, 84), flight("H2", "CA", 85, 89)),
    ]
    plan = airline(
        flights,
        people=[*"FLWTHG", pilot("U", rank="cabin")],
        rules=[REST, {"kind": "max_hours", "hours": 9}, {"kind": "duty_limits", "legs": 2}],
        absences=[Absence("L", day(1), day(1))],
        shifts=[shift("SBY", 6, 14, hours=0)],
    )
    roster = [*flown(plan, "W1 W2", "W"), *flown(plan, "T1 T2", "T"), *flown(plan, "H1 H2", "H")]
    roster.append(Assignment("G", "SBY", day(1)))

    assert told(plan, "OUT", roster) == [
        ("free", "F", "1 at A could take it: OUT A-B 03-02 08:00 → deadhead BACK B-A 03-02 11:00"),
        ("absent", "L", "1 at A on leave"),
        ("away", "W", "1 at A away on other trips"),
        ("busy", "G", "1 at A on ground duty"),
        ("min_rest", "T", "1 at A short of rest"),
        ("max_hours", "H", "1 at A would break “Maximum hours” (limit 9) on the shortest trips"),
        ("qualification", "U", "1 lacks pilot"),
    ]
    first, *_, tired, _, _ = reasons(plan, "OUT", roster)
    assert (first.base, first.trip) == ("A", flown(plan, "OUT (BACK)", "F"))
    assert (tired.rule, tired.message("zh-Hant")) == ("min_rest", "A 基地 1 人休息不足")


@pytest.mark.parametrize(("lands", "kind"), [(22, "free"), (22 + 1 / 60, "min_rest")])
def test_exactly_the_rest_is_enough(lands, kind):
    flights = [OUT, BACK, flight("T1", "AC", 18, 19), flight("T2", "CA", 20, lands)]
    plan = airline(flights, rules=[REST, {"kind": "duty_limits", "legs": 2}])

    assert reasons(plan, "OUT", flown(plan, "T1 T2"))[0].kind == kind


@pytest.mark.parametrize(("limits", "kind"), [({"legs": 4}, "free"), ({"block_hours": 3}, "min_rest")])
def test_a_trip_may_be_added_to_the_duty_before_it(limits, kind):
    flights = [OUT, BACK, flight("T1", "AC", 27, 28), flight("T2", "CA", 29, 30)]
    plan = airline(flights, rules=[REST, {"kind": "duty_limits", **limits}])

    assert reasons(plan, "OUT", flown(plan, "T1 T2"))[0].kind == kind


def test_too_long_names_the_limit_and_the_least_excess():
    # A's crew report 2 h before and B's 1 h, so that the duty of B's is 11:30 h.
    flights = [flight("IN", "BA", 1, 2), flight("FAR", "AB", 30, 40.5), flight("HOME", "BA", 70, 71)]
    plan = airline(
        flights,
        people=[pilot("P"), pilot("Q", "B")],
        rules=[{"kind": "duty_limits", "fdp_hours": 11, "name": "fdp"}],
        flying=Flying(120, 60),
    )

    (reason,) = reasons(plan, "FAR")

    assert (reason.kind, reason.rule, set(reason.people)) == ("too_long", "fdp", {"P", "Q"})
    assert reason.message() == (
        "too long for any crew: 0:30 h over “Duty limits: fdp”:"
        " FAR has a flight duty period of 11:30 h; at most 11 h allowed"
    )
    assert reason.message("zh-Hant").startswith("對任何組員都過長：超出「單次勤務上限：fdp」 0:30 小時")


def test_a_timetable_that_leads_nowhere():
    plan = airline([flight("IN", "BA", 1, 2), flight("AWAY", "AC", 5, 6)])

    assert told(plan, "IN") == [("no_way_there", "P", "1 at A: no flights lead from A to B in time")]
    assert told(plan, "AWAY") == [("no_way_home", "P", "1 at A: no later flights lead from C back to A")]


@pytest.mark.parametrize(
    ("rule", "breach"),
    [
        (
            {"kind": "trip_limits", "hours": 15},
            "“Trip limits”: the trip from OUT lasts 16 h; at most 15 h allowed",
        ),
        (
            {**REST, "after_fdp_over": [{"fdp": 1, "hours": 13}]},
            "“Minimum rest”: 12 h of rest between OUT and LATE; at least 13 h is required",
        ),
    ],
)
def test_no_way_home_names_the_rule_that_stops_the_quickest(rule, breach):
    plan = airline([OUT, flight("LATE", "BA", 46, 48)], rules=[rule])

    (reason,) = reasons(plan, "OUT")

    assert (reason.kind, reason.rule) == ("no_way_home", rule["kind"])
    assert reason.message() == (
        "1 at A: no legal way home from B to A; the quickest,"
        f" OUT A-B 03-02 08:00 → deadhead LATE B-A 03-02 22:00, breaks {breach}"
    )


def test_no_way_there_names_the_rule_too():
    (reason,) = reasons(airline([OUT, BACK], rules=[{"kind": "duty_limits", "fdp_hours": 4}]), "BACK")

    assert (reason.kind, reason.rule) == ("no_way_there", "duty_limits")
    assert reason.message().endswith("OUT+BACK has a flight duty period of 5 h; at most 4 h allowed")


def test_a_soft_rule_bars_no_trip():
    plan = airline([OUT, BACK], rules=[{"kind": "duty_limits", "block_hours": 1, "weight": 5}])

    assert reasons(plan, "OUT")[0].kind == "free"


def test_nobody_qualified():
    rated = flight("OUT", "AB", 32, 34, qualifications=frozenset({"A350"}))
    plan = airline([rated, BACK], people="PQ", certifications=[Certification("Q", "A350", None, day(0))])

    assert told(plan, "OUT") == [
        ("nobody_qualified", "", "nobody holds pilot + A350 on the day"),
        ("qualification", "P", "1 lacks A350"),
        ("qualification", "Q", "1 with A350 not in date"),
    ]


def test_those_aboard_are_in_the_crew_or_could_join_it():
    plan = airline([flight("OUT", "AB", 32, 34, {"pilot": 2}), BACK], people="PQ")
    roster = flown(plan, "OUT BACK") + flown(plan, "(OUT) (BACK)", "Q")

    assert told(plan, "OUT", roster) == [
        ("free", "Q", "1 at A could operate it instead of deadheading on it"),
        ("seated", "P", "1 at A already in its crew"),
    ]


def test_someone_whom_history_leaves_away_starts_from_there():
    plan = airline([flight("OLD", "AB", -20, -18), BACK])
    plan = airline(plan.flights, people="PQ", history=flown(plan, "OLD"))

    assert reasons(plan, "BACK")[0].trip == flown(plan, "BACK")


def test_a_pinned_return_needs_only_the_way_out():
    plan = airline([OUT, BACK])

    assert reasons(plan, "OUT", flown(plan, "BACK"))[0].trip == flown(plan, "OUT")


def test_a_leg_too_long_to_deadhead_on_needs_an_open_seat():
    limits = {"kind": "duty_limits", "duty_hours": 12, "long_haul": {"leg_over_hours": 8, "duty_hours": 16}}
    plan = airline([flight("OUT", "AB", 0, 13), flight("BACK", "BA", 40, 53)], people="PQ", rules=[limits])

    assert reasons(plan, "OUT")[0].trip == flown(plan, "OUT BACK")
    assert {r.kind: r.people for r in reasons(plan, "OUT", flown(plan, "BACK"))} == {
        "free": ("P",),
        "no_seat": ("Q",),
    }


def test_a_search_that_is_cut_short_claims_nothing(monkeypatch):
    flights = [OUT, flight("VIA", "BC", 50, 51), flight("ON", "CA", 52, 53)]
    plan = airline(flights, rules=[{"kind": "duty_limits", "legs": 1}])
    assert reasons(plan, "OUT")[0].kind == "no_way_home"

    monkeypatch.setattr("solver.explain.routes._MOST_LEGS_TRIED", 0)

    assert told(plan, "OUT") == [
        (
            "unsettled",
            "P",
            "1 at A: no trip from A was found, but the search was cut short, so there may be one",
        )
    ]


def test_among_many_seats_only_some_of_the_free_are_checked():
    plan = airline([OUT, BACK], people="PQRSTUVWXY")

    _, among_many = next(open_seats(plan, ()))

    assert [(reason.kind, len(reason.people)) for reason in among_many] == [("free", 6), ("unsettled", 4)]
    assert [(reason.kind, len(reason.people)) for reason in reasons(plan, "OUT")] == [("free", 10)]


def test_a_layover_keeps_someone_from_a_shift():
    plan = airline(
        [OUT, flight("LATE", "BA", 90, 92)], shifts=[shift("D", 8, 16)], demand=[Demand(day(2), "D", 1)]
    )

    ((_, (reason,)),) = open_seats(plan, flown(plan, "OUT LATE"))

    assert reason.kind == "busy"


def test_a_flight_that_the_plan_lacks_is_refused():
    with pytest.raises(ValueError, match="no flight X from A"):
        why_open(airline([OUT]), (), Seats(day(0), "X", "pilot", 1, origin="A"))


@pytest.mark.parametrize("needs", [("pilot", "ATR72"), ("ATR72", "pilot")])
def test_nobody_holds_an_unknown_rating_whichever_need_is_looked_at_first(needs):
    crews = Crews(airline([OUT, BACK], people=["P", pilot("U", rank="cabin")]))

    assert not crews.holding(needs, range(1)).any()


def test_a_rating_that_nobody_holds_is_the_reason_and_a_proof():
    rated = flight("OUT", "AB", 32, 34, {"pilot": 1, "cabin": 1}, qualifications=frozenset({"ATR72"}))
    plan = airline([rated, BACK], people=["P", pilot("U", rank="cabin")])

    assert [kind for kind, *_ in told(plan, "OUT")] == ["nobody_qualified", "qualification", "qualification"]
    assert least_open(shortages(plan)) == 2


@pytest.mark.parametrize(
    ("later", "is_stranded"),
    [
        ([], True),
        ([flight("ON", "CD", 1, 2, {"pilot": 0})], True),
        ([flight("ON", "CD", 1, 2, {"pilot": 0}), flight("IN", "DA", 3, 4, {"pilot": 0})], False),
    ],
)
def test_someone_whom_history_strands_is_said_to_be_and_is_not_counted_on(later, is_stranded):
    flights = [flight("GONE", "AC", -20, -18), OUT, BACK, *later]
    plan = airline(flights, history=flown(airline(flights), "GONE"))

    stranded = [("no_way_home", "P", "1 at A left at C by history, with no flights home")]
    assert (told(plan, "OUT") == stranded) == is_stranded
    assert least_open(shortages(plan)) == 2 * is_stranded
