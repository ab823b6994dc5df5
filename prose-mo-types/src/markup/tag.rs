use crate::value::Format;

/// A set of elements: a namespace in XML, and the code page of this number in WBXML.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    SyncMl = 0,
    MetInf = 1,
    Tnds = 2,
}

impl Vocabulary {
    pub(super) fn namespace(self) -> &'static str {
        match self {
            Self::SyncMl => "SYNCML:SYNCML1.2",
            Self::MetInf => "syncml:metinf",
            Self::Tnds => "syncml:dmddf1.2",
        }
    }

    pub(super) fn from_page(page: u8) -> Option<Self> {
        [Self::SyncMl, Self::MetInf, Self::Tnds].get(usize::from(page)).copied()
    }
}

macro_rules! tags {
    ($($name:ident: $($vocabulary:ident $token:literal),+;)*) => {
        /// An element, spelt as it is in XML.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        pub(crate) enum Tag {
            $($name,)*
            Other,
        }

        impl Tag {
            const KNOWN: &[Self] = &[$(Self::$name),*];

            /// The start tag and then the end tag.
            #[inline(always)]
            fn pair(self) -> &'static str {
                match self {
                    $(Self::$name => concat!("<", stringify!($name), "></", stringify!($name), ">"),)*
                    Self::Other => "<unknown></unknown>",
                }
            }

            pub(crate) fn from_name(name: &str) -> Self {
                match name {
                    $(stringify!($name) => Self::$name,)*
                    _ => Self::Other,
                }
            }

            #[inline(always)]
            pub(super) fn token(self, vocabulary: Vocabulary) -> Option<u8> {
                match (self, vocabulary) {
                    $($((Self::$name, Vocabulary::$vocabulary) => Some($token),)+)*
                    _ => None,
                }
            }

            #[inline(always)]
            pub(super) fn from_token(vocabulary: Vocabulary, token: u8) -> Self {
                match (vocabulary, token) {
                    $($((Vocabulary::$vocabulary, $token) => Self::$name,)+)*
                    _ => Self::Other,
                }
            }
        }
    };
}

tags! {
    ACL: Tnds 0x06;
    b64: Tnds 0x08;
    bin: Tnds 0x09;
    bool: Tnds 0x0A;
    chr: Tnds 0x0B;
    date: Tnds 0x10;
    DDFName: Tnds 0x11;
    float: Tnds 0x1B;
    Format: Tnds 0x1C, MetInf 0x07;
    int: Tnds 0x1E;
    Man: Tnds 0x1F;
    MgmtTree: Tnds 0x20;
    MIME: Tnds 0x21;
    Mod: Tnds 0x22;
    Name: Tnds 0x23;
    Node: Tnds 0x24;
    node: Tnds 0x25;
    NodeName: Tnds 0x26;
    null: Tnds 0x27;
    Path: Tnds 0x2C;
    RTProperties: Tnds 0x2F;
    Size: Tnds 0x31, MetInf 0x12;
    time: Tnds 0x32;
    Title: Tnds 0x33;
    TStamp: Tnds 0x34;
    Type: Tnds 0x35, MetInf 0x13;
    Value: Tnds 0x36;
    VerDTD: Tnds 0x37, SyncMl 0x31;
    VerNo: Tnds 0x38;
    xml: Tnds 0x39;
    Add: SyncMl 0x05;
    Alert: SyncMl 0x06;
    Atomic: SyncMl 0x08;
    Chal: SyncMl 0x09;
    Cmd: SyncMl 0x0A;
    CmdID: SyncMl 0x0B;
    CmdRef: SyncMl 0x0C;
    Copy: SyncMl 0x0D;
    Cred: SyncMl 0x0E;
    Data: SyncMl 0x0F;
    Delete: SyncMl 0x10;
    Exec: SyncMl 0x11;
    Final: SyncMl 0x12;
    Get: SyncMl 0x13;
    Item: SyncMl 0x14;
    Lang: SyncMl 0x15;
    LocName: SyncMl 0x16;
    LocURI: SyncMl 0x17;
    Map: SyncMl 0x18;
    Meta: SyncMl 0x1A;
    MsgID: SyncMl 0x1B;
    MsgRef: SyncMl 0x1C;
    NoResp: SyncMl 0x1D;
    Put: SyncMl 0x1F;
    Replace: SyncMl 0x20;
    RespURI: SyncMl 0x21;
    Results: SyncMl 0x22;
    Search: SyncMl 0x23;
    Sequence: SyncMl 0x24;
    SessionID: SyncMl 0x25;
    Source: SyncMl 0x27;
    SourceRef: SyncMl 0x28;
    Status: SyncMl 0x29;
    Sync: SyncMl 0x2A;
    SyncBody: SyncMl 0x2B;
    SyncHdr: SyncMl 0x2C;
    SyncML: SyncMl 0x2D;
    Target: SyncMl 0x2E;
    TargetRef: SyncMl 0x2F;
    VerProto: SyncMl 0x32;
    MoreData: SyncMl 0x34;
    Correlator: SyncMl 0x3C;
    Mark: MetInf 0x0B;
    MaxMsgSize: MetInf 0x0C;
    MetInf: MetInf 0x0E;
    NextNonce: MetInf 0x10;
    Version: MetInf 0x14;
    MaxObjSize: MetInf 0x15;
}

impl Tag {
    /// As `from_name`, slowly and in little code. WBXML hardly ever spells out a name.
    pub(super) fn from_literal(name: &str) -> Self {
        Self::KNOWN.iter().copied().find(|tag| tag.name() == name).unwrap_or(Self::Other)
    }

    pub(crate) fn name(self) -> &'static str {
        let start = self.start_tag();
        start.get(1..start.len() - 1).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn start_tag(self) -> &'static str {
        self.pair().get(..self.pair().len() / 2).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn end_tag(self) -> &'static str {
        self.pair().get(self.pair().len() / 2..).unwrap_or_default()
    }
}

macro_rules! formats {
    ($($tag:ident: $format:ident,)*) => {
        impl Tag {
            /// The format that an element such as `<chr/>` stands for.
            #[inline]
            pub(crate) fn format(self) -> Option<Format> {
                match self {
                    $(Self::$tag => Some(Format::$format),)*
                    _ => None,
                }
            }
        }

        impl From<Format> for Tag {
            fn from(format: Format) -> Self {
                match format {
                    $(Format::$format => Self::$tag,)*
                }
            }
        }
    };
}

formats! {
    node: Node,
    chr: Chr,
    int: Int,
    bool: Bool,
    float: Float,
    bin: Bin,
    b64: B64,
    xml: Xml,
    date: Date,
    time: Time,
    null: Null,
}
