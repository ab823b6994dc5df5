use super::Envelope;
use crate::error::Error;
use crate::glue::Slot;
use crate::input::Source;
use crate::markup::Reader;
use crate::options::ReadOptions;
use crate::schema::Def;
use crate::tnds::{Device, Forest, Stream};
use crate::tree::{Binder, NodeSource, RawNode, Replay, Stop};

impl Envelope {
    /// Reads a document into `top`: in one pass if it is nested in the usual order, and else whole.
    pub(crate) fn read(
        source: Source<'_>,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Reader::over(source, &options.limits, |start| {
            if let Some(envelope) =
                Self::bind(Stream::new(start()?)?, Stream::finish, def, top, options)?
            {
                return Ok(envelope);
            }
            let forest = Forest::read_document(start()?, &options.limits)?;
            Self::from_raw(forest.only_top()?, &forest.device, def, top, options)
        })
    }

    pub(crate) fn from_raw(
        raw: &RawNode<'_>,
        device: &Device,
        def: &Def,
        top: &mut dyn Slot,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let envelope = Self::bind(Replay::new(raw), |_| Ok(device.clone()), def, top, options)?;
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
        let mut binder = Binder::new(&mut source, options);
        let outcome = binder.top(def, top.place(0, ""));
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
