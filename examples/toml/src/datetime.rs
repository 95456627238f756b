//! Dates and times, as in RFC 3339. The lexer has checked their form, but not their ranges.

use std::fmt;

use parsegen_runtime::Span;

use crate::document::Mistake;

#[derive(Clone, Copy, Debug)]
pub enum Datetime {
    Offset(Date, Time, Offset),
    Local(Date, Time),
    Date(Date),
    Time(Time),
}

#[derive(Clone, Copy, Debug)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Offset {
    pub minutes_east: i16,
}

impl Datetime {
    pub(crate) fn read(text: &str, span: Span) -> Result<Self, Mistake> {
        Self::in_range(text).ok_or_else(|| Mistake::new(span, "there is no such date or time"))
    }

    fn in_range(text: &str) -> Option<Self> {
        if text[2..].starts_with(':') {
            return Time::read(text).map(Self::Time);
        }
        let date = Date::read(text)?;
        let Some(rest) = text.get("1979-05-27T".len()..) else {
            return Some(Self::Date(date));
        };
        Some(match rest.find(['Z', 'z', '+', '-']) {
            Some(at) => Self::Offset(date, Time::read(&rest[..at])?, Offset::read(&rest[at..])?),
            None => Self::Local(date, Time::read(rest)?),
        })
    }
}

/// The two digits at `at`, if they make at most `most`.
fn field(text: &str, at: usize, most: u8) -> Option<u8> {
    text[at..at + 2].parse().ok().filter(|&it| it <= most)
}

impl Date {
    fn read(text: &str) -> Option<Self> {
        let year: u16 = text[..4].parse().ok()?;
        let month = field(text, 5, 12)?;
        let is_leap = year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
        let days = match month {
            2 => 28 + u8::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        let day = field(text, 8, days)?;
        (month > 0 && day > 0).then_some(Self { year, month, day })
    }
}

impl Time {
    fn read(text: &str) -> Option<Self> {
        let fraction = text.split_once('.').map_or("", |(_, digits)| digits);
        Some(Self {
            hour: field(text, 0, 23)?,
            minute: field(text, 3, 59)?,
            // 60 is a leap second.
            second: field(text, 6, 60)?,
            nanosecond: format!("{fraction:0<9.9}").parse().ok()?,
        })
    }
}

impl Offset {
    fn read(text: &str) -> Option<Self> {
        if text.eq_ignore_ascii_case("z") {
            return Some(Self { minutes_east: 0 });
        }
        let minutes = i16::from(field(text, 1, 23)?) * 60 + i16::from(field(text, 4, 59)?);
        let minutes_east = if text.starts_with('-') {
            -minutes
        } else {
            minutes
        };
        Some(Self { minutes_east })
    }
}

impl fmt::Display for Datetime {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Offset(date, time, offset) => write!(formatter, "{date}T{time}{offset}"),
            Self::Local(date, time) => write!(formatter, "{date}T{time}"),
            Self::Date(date) => date.fmt(formatter),
            Self::Time(time) => time.fmt(formatter),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{:04}-{:02}-{:02}",
            self.year, self.month, self.day
        )
    }
}

impl fmt::Display for Time {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{:02}:{:02}:{:02}",
            self.hour, self.minute, self.second
        )?;
        let fraction = format!(".{:09}", self.nanosecond);
        formatter.write_str(fraction.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match self.minutes_east {
            0 => return formatter.write_str("Z"),
            1.. => '+',
            _ => '-',
        };
        let minutes = self.minutes_east.abs();
        write!(formatter, "{sign}{:02}:{:02}", minutes / 60, minutes % 60)
    }
}
