use super::Envelope;
use crate::error::Error;
use crate::glue::Slot;
use crate::input::Source;
use crate::markup::{Reader, Start};
use crate::options::ReadOptions;
use crate::schema::Def;
use crate::tnds::{Device, Stream, fold_other_cases, only_top, read_whole};
use crate::tree::{Binder, NodeSource, RawNode, Replay, Stop};

/// Each encoding has a way in of its own, so that a program links only those that it takes.
impl Envelope {
    pub(super) fn read_xml(
        xml: Source<'_>,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Reader::over_xml(xml, &options.limits, |start| Self::read(start, def, top, options))
    }

    pub(super) fn read_wbxml(
        wbxml: &[u8],
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Reader::over_wbxml(wbxml, &options.limits, |start| Self::read(start, def, top, options))
    }

    /// Reads a document into `top`: in one pass if it is in the usual order, and else whole.
    fn read(
        start: Start<'_, '_>,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let stream = Stream::new(start()?, &options.limits)?;
        stream.and_then(|stream| Self::from_stream(stream, def, top, options)).unwrap_or_else(
            || {
                let (device, mut tops) = read_whole(start()?, &options.limits)?;
                fold_other_cases(&mut tops, def, &options.limits)?;
                Self::from_raw(only_top(&tops)?, &device, def, top, options)
            },
        )
    }

    /// `None` if the document must be read whole to tell.
    pub(crate) fn from_stream(
        stream: Stream<'_>,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Option<Result<Self, Error>> {
        let is_conclusive = stream.is_conclusive();
        let outcome = Self::bind(stream, Stream::finish, def, top, options).transpose();
        outcome.filter(|outcome| is_conclusive || outcome.is_ok())
    }

    pub(crate) fn from_raw(
        raw: &RawNode<'_>,
        device: &Device,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let raw = raw.joined(def);
        let envelope = Self::bind(Replay::new(&raw), |_| Ok(device.clone()), def, top, options)?;
        // A replay is never irregular.
        Ok(envelope.unwrap_or_else(|| Self::new(def)))
    }

    /// `None` if the source turns out to be irregular, when what was found so far may not hold.
    fn bind<'a, S: NodeSource<'a>>(
        mut source: S,
        finish: impl FnOnce(S) -> Result<Device, Stop>,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Option<Self>, Error> {
        let mut binder = Binder::new(options);
        let outcome = binder.top(&mut source, def, top.place(""));
        let mut report = binder.into_report();
        match outcome.and_then(|(name, path, extras)| {
            Ok(Self { name, path, device: finish(source)?, extras, presence: options.presence })
        }) {
            Ok(envelope) => report.finish().map(|()| Some(envelope)),
            Err(Stop::Irregular) => Ok(None),
            Err(Stop::Fault(error)) => {
                report.absorb(error);
                report.finish().map(|()| None)
            }
        }
    }
}
