"""Made-up hourly data in KNMI's layout."""

from datetime import date, timedelta

COLUMNS = ("STN", "YYYYMMDD", "HH", "DD", "FH", "FF", "Q", "N", "U")
PREAMBLE = [
    "BRON: KONINKLIJK NEDERLANDS METEOROLOGISCH INSTITUUT (KNMI)",
    "",
    "HH        = tijd, in UT; één uur",
    "",
]


def hour(**values):
    """An overcast hour with a west wind of 5 m/s."""
    usual = {"STN": 260, "YYYYMMDD": 20150101, "HH": 1, "DD": 270, "FH": 50, "FF": 70, "N": 8, "U": 3}
    return usual | values


def year(number=2015, **values):
    """A value may be a function of the date and HH."""
    days = [date(number, 1, 1) + timedelta(days=count) for count in range(366)]
    return [
        hour(YYYYMMDD=f"{day:%Y%m%d}", HH=ends)
        | {name: value(day, ends) if callable(value) else value for name, value in values.items()}
        for day in days
        if day.year == number
        for ends in range(1, 25)
    ]


def lines(rows, columns=COLUMNS):
    def line(cells):
        return ",".join(f"{cell:>5}" for cell in cells)

    return [
        *PREAMBLE,
        "# " + line(columns).lstrip(),
        "",
        *(line(row.get(name, "") for name in columns) for row in rows),
    ]


def write(path, rows, columns=COLUMNS):
    path.write_text("\n".join(lines(rows, columns)) + "\n", encoding="utf-8")
    return path
