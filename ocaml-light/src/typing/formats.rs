//! The type of a string that is used as a format.

use base::deeper;

use super::checker::Checker;
use super::scope::Kind;
use super::shelves::Shelf;
use crate::Span;
use crate::format::{Conversion, Directive, Malformed, Piece, Pieces};
use crate::types::{Declared, Ty, predefined};

/// One reading of a format: what it takes, and what `%a`, `%t` and `%r` are given and give.
struct Reading {
    channel: Ty,
    printed: Ty,
    arguments: Vec<Ty>,
    readers: Vec<Ty>,
}

impl Checker<'_> {
    fn format6(&mut self) -> Option<Declared> {
        let basics = self.library_definitions(Shelf::FORMAT_BASICS);
        let entry = basics.scope.entries(Kind::Type, "format6").next();
        entry.map(|entry| entry.declared)
    }

    pub(super) fn is_format(&mut self, ty: Ty) -> bool {
        let declared = self.types.declared(ty);
        declared.is_some_and(|it| it != predefined::STRING) && declared == self.format6()
    }

    pub(super) fn format(&mut self, text: &[u8], span: Span) -> Ty {
        let mut reading = self.start_reading();
        if let Err(malformed) = self.read(Pieces::of(text), &mut [&mut reading]) {
            self.error(span, malformed.to_string());
            return self.types.variable();
        }
        self.format_type(reading)
    }

    fn start_reading(&mut self) -> Reading {
        Reading {
            channel: self.types.variable(),
            printed: self.types.variable(),
            arguments: Vec::new(),
            readers: Vec::new(),
        }
    }

    fn format_type(&mut self, reading: Reading) -> Ty {
        let [after_readers, result] = [(); 2].map(|()| self.types.variable());
        let parts = [
            self.curried(&reading.arguments, result),
            reading.channel,
            reading.printed,
            self.curried(&reading.readers, after_readers),
            after_readers,
            result,
        ];
        match self.format6() {
            Some(format6) => self.types.named(format6, &parts),
            None => result,
        }
    }

    fn curried(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        (parameters.iter()).rfold(result, |result, &parameter| {
            self.types.arrow(parameter, result)
        })
    }

    /// Adds the directives to each reading. A format inside `%(…%)` has two, which share values.
    fn read(&mut self, pieces: Pieces, readings: &mut [&mut Reading]) -> Result<(), Malformed> {
        for piece in pieces {
            if self.types.is_spent() {
                break;
            }
            if let Piece::Directive(directive) = piece? {
                deeper(|| self.directive(&directive, readings))?;
            }
        }
        Ok(())
    }

    fn directive(
        &mut self,
        directive: &Directive,
        readings: &mut [&mut Reading],
    ) -> Result<(), Malformed> {
        let kind = directive.kind();
        let value = match kind {
            Conversion::Flush => return Ok(()),
            Conversion::Substitution => return self.substitution(directive, readings),
            Conversion::Format => {
                let mut inner = self.start_reading();
                self.read(directive.inside, &mut [&mut inner])?;
                self.format_type(inner)
            }
            Conversion::Printer | Conversion::Action | Conversion::Reader => self.types.variable(),
            Conversion::Int => self.basic(predefined::INT),
            Conversion::Int32 => self.basic(predefined::INT32),
            Conversion::Int64 => self.basic(predefined::INT64),
            Conversion::Nativeint => self.basic(predefined::NATIVEINT),
            Conversion::Float => self.basic(predefined::FLOAT),
            Conversion::String => self.basic(predefined::STRING),
            Conversion::Char => self.basic(predefined::CHAR),
            Conversion::Bool => self.basic(predefined::BOOL),
        };
        for reading in readings {
            let (channel, printed) = (reading.channel, reading.printed);
            if kind == Conversion::Reader {
                reading.readers.push(self.types.arrow(channel, value));
            }
            let sizes = (0..directive.stars()).map(|_| self.basic(predefined::INT));
            reading.arguments.extend(sizes);
            reading.arguments.extend(match kind {
                _ if directive.is_ignored => vec![],
                Conversion::Printer => vec![self.curried(&[channel, value], printed), value],
                Conversion::Action => vec![self.types.arrow(channel, printed)],
                _ => vec![value],
            });
        }
        Ok(())
    }

    /// `%(…%)` takes a format of the type inside it, and then that format's arguments.
    fn substitution(
        &mut self,
        directive: &Directive,
        readings: &mut [&mut Reading],
    ) -> Result<(), Malformed> {
        if directive.is_ignored {
            return self.read(directive.inside, readings);
        }
        self.types.budget = self.types.budget.saturating_sub(readings.len());
        let places = Vec::from_iter(readings.iter().map(|reading| reading.arguments.len()));
        let mut inner = self.start_reading();
        let outer = readings.iter_mut().map(|reading| &mut **reading);
        self.read(
            directive.inside,
            &mut Vec::from_iter(outer.chain([&mut inner])),
        )?;
        let format = self.format_type(inner);
        for (reading, place) in readings.iter_mut().zip(places) {
            reading.arguments.insert(place, format);
        }
        Ok(())
    }
}
