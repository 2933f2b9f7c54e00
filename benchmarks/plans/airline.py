"""The demo's airline, grown: its cabin crew to the size of the cabin crew study's."""

import datetime as dt

from rosterweb.demo.airline import cabin, pilots
from rosterweb.demo.airline.schedule import LARGE, MEDIUM, Airline
from solver import Plan

# Clocks go forward in America and Europe in this month.
_START, _DAYS = dt.date(2027, 3, 1), 31


def cabin_month() -> Plan:
    return cabin.plan(Airline(LARGE, _START), _START, _DAYS)


def pilots_month() -> Plan:
    return pilots.plan(Airline(MEDIUM, _START), _START, _DAYS)
