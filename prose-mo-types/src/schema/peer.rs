/// The kind of device that a DDF describes, where kinds differ in what they accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Peer {
    /// One that follows the OMA DM specification.
    #[default]
    Oma,
    /// Windows. It takes no TNDS, makes the parents of a node itself, and has `./Vendor/MSFT` as
    /// another name for `./Device/Vendor/MSFT`.
    Windows,
}
