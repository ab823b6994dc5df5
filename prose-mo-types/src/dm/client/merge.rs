//! A subtree from a server, as the Adds, Deletes and Replaces that it amounts to.

use alloc::string::ToString;
use alloc::vec;

use super::content::{check_kind, check_retyping};
use super::editor::Place;
use super::gaps::lacks;
use super::property::check_property;
use super::refusal::{Refusal, Verdict};
use super::rights::Warrant;
use super::run::Run;
use super::sent::Sent;
use super::stamps::Stamps;
use crate::dm::Meta;
use crate::dm::check::check_type;
use crate::schema::{ANY, Access, PLAIN_TEXT, names};
use crate::value::{Format, Value};
use crate::{Error, Property};

/// Makes the node what `sent` says. Nodes that stay keep the properties that are not stated.
///
/// A server that lacks a right is told that, whatever else is wrong with what it has sent.
pub(super) fn merge<'d>(
    run: &mut Run<'_, '_, 'd>,
    place: Place<'d>,
    sent: &Sent<'_>,
    is_new: bool,
) -> Verdict {
    let mut fault = None;
    run.merge_node(place, sent, is_new, &mut fault)?;
    fault.map_or(Ok(()), Err)
}

impl<'d> Run<'_, '_, 'd> {
    /// `fault` gets the first way in which the nodes break the DDF.
    fn merge_node(
        &mut self,
        place: Place<'d>,
        sent: &Sent<'_>,
        is_new: bool,
        fault: &mut Option<Refusal>,
    ) -> Verdict {
        let mut merge = || {
            self.client.limits.check_depth(place.depth + 1)?;
            let stamps = Stamps::of(self.editor.live(place).node);
            self.editor.confirm(place);
            self.note(sent.check(place.def), place, fault);
            let stored = self.merge_value(place, sent);
            let keeps_value = matches!(stored, Ok(false));
            self.note(stored.map(drop), place, fault);
            let is_changed = self.merge_properties(place, sent, is_new, keeps_value)?
                | self.merge_children(place, sent, is_new, fault)?
                // Last, since all else goes by the ACLs from before.
                | self.merge_acl(place, sent, is_new)?;
            if is_changed {
                self.renew(place, stamps);
            }
            Verdict::Ok(())
        };
        merge().map_err(|refusal| refusal.within(&self.editor.uri(place)))
    }

    fn note(&self, outcome: Result<(), Error>, place: Place<'d>, fault: &mut Option<Refusal>) {
        if let (Err(error), None) = (outcome, &fault) {
            *fault = Some(Refusal::from(error).within(&self.editor.uri(place)));
        }
    }

    /// Returns whether the value counts as replaced.
    fn merge_value(&mut self, place: Place<'d>, sent: &Sent<'_>) -> Result<bool, Error> {
        let (format, value) = (sent.format(place.def), sent.value());
        if format == Format::Node {
            return Ok(false);
        }
        // A stored document may have any type, and a server may state that one again.
        let own = self.editor.live(place).node.type_name();
        let type_name = sent.property(Property::Type).filter(|&name| name != own).map(Into::into);
        check_type(place.def, &Meta { type_name, ..Meta::default() })?;
        let default = place.def.default_text().filter(|_| value.is_absent());
        let is_changed =
            self.editor.set_value(place, format, default.map_or(value, Value::text))?;
        // Passing an unchanged value that the server may not read would let it test its guesses.
        Ok(is_changed || self.check(Access::GET, place).is_err())
    }

    /// All but the ACL. Returns whether they, or the value, were replaced.
    fn merge_properties(
        &mut self,
        place: Place<'d>,
        sent: &Sent<'_>,
        is_new: bool,
        keeps_value: bool,
    ) -> Verdict<bool> {
        let (def, format) = (place.def, sent.format(place.def));
        let mut is_replaced = !keeps_value;
        for property in Property::ALL {
            let (node, stated) = (self.editor.live(place).node, sent.property(property));
            stated.map_or(Ok(()), |text| check_property(property, text))?;
            let size;
            let text = match (property, stated) {
                (Property::Size, None) if !keeps_value => None,
                (Property::Acl, _) | (_, None) => continue,
                (Property::Size, _) if format != Format::Node => {
                    size = node.data.mo_value().size().to_string();
                    Some(size.as_str())
                }
                // Some peers put it on interior nodes too.
                (Property::Type, Some(PLAIN_TEXT)) if format == Format::Node => continue,
                (Property::Type, _) => stated.filter(|&name| name != def.default_type(format)),
                _ => stated,
            };
            if node.property(property) != text {
                if property == Property::Type && !is_new {
                    check_retyping(place)?;
                }
                self.editor.set_property(place, property, text);
                is_replaced = true;
            }
        }
        if is_replaced && !is_new {
            self.check(Access::REPLACE, place)?;
        }
        Ok(is_replaced)
    }

    /// Returns whether the ACL has changed.
    fn merge_acl(&mut self, place: Place<'d>, sent: &Sent<'_>, is_new: bool) -> Verdict<bool> {
        let Some(stated) = sent.property(Property::Acl) else { return Ok(false) };
        let live = self.editor.live(place);
        // A new node may have its creator's by now.
        let usual =
            if is_new { place.def.initial_acl().unwrap_or_default() } else { live.own_acl() };
        let is_changed = stated != usual;
        if is_changed {
            self.client.rights.check_acl_change(stated, live)?;
        }
        if is_changed || stated == live.own_acl() {
            self.editor.set_property(place, Property::Acl, Some(stated));
        }
        Ok(is_changed)
    }

    /// Returns whether any child comes or goes.
    fn merge_children(
        &mut self,
        parent: Place<'d>,
        sent: &Sent<'_>,
        is_new: bool,
        fault: &mut Option<Refusal>,
    ) -> Verdict<bool> {
        // The children of a leaf are a fault of the leaf.
        if sent.format(parent.def) != Format::Node {
            return Ok(false);
        }
        let children = sent.children(&mut |name| self.editor.key(&parent, name));
        let slots = parent.def.children.len();
        let mut is_changed = self.prune(parent, &children)?;
        let warrant = if is_new { Warrant::NewParent } else { Warrant::Own(Access::ADD) };
        // By slot, the index after the last child so far. Entries get the order that they are sent in.
        let mut ends = vec![0; slots + 1];
        let first_new = self.editor.next_id();
        for child in &children {
            let kept = self.editor.find(parent, child.name);
            let place = match kept {
                None => self.make_child(parent, child.name, child.format(&ANY), warrant)?,
                // `prune` has found the repeats among those from before.
                Some(place)
                    if place.id >= first_new
                        || (ends[place.slot] > 0 && !place.def.occurrence.repeats()) =>
                {
                    return Err(names::repeated(child.name).into());
                }
                Some(place) => place,
            };
            if place.def.is_entry() && self.editor.live(place).node.name != child.name {
                self.editor.rename(place, child.name);
            }
            if self.editor.position(place).1 < ends[place.slot] {
                self.editor.move_to_end(parent, place);
            }
            ends[place.slot] = self.editor.position(place).1 + 1;
            is_changed |= kept.is_none();
            self.merge_node(place, child, kept.is_none(), fault)?;
        }
        self.furnish(parent, 0..slots, is_new.then_some(parent))?;
        if let Some(slot) = (0..slots).find(|&slot| lacks(self.editor, parent, slot)) {
            self.note(Err(parent.def.children[slot].miscounted(0)), parent, fault);
        }
        Ok(is_changed)
    }

    /// Deletes the children that are not among those sent. Returns whether there were any.
    fn prune(&mut self, parent: Place<'d>, sent: &[Sent<'_>]) -> Verdict<bool> {
        let old = self.editor.children(parent);
        self.client.rights.spend(old.len())?;
        let (mut stay, mut is_changed) = (vec![None; old.len()], false);
        for child in sent {
            self.route(&parent, child.name)?;
            let Some(place) = self.editor.find(parent, child.name) else { continue };
            // A leaf in place of an interior node, or the reverse, is another node.
            let is_alike =
                check_kind(child.format(place.def), self.editor.live(place).node.format());
            let position = self.editor.position(place);
            let index = old.partition_point(|&other| self.editor.position(other) < position);
            if stay[index].replace(is_alike.is_ok() && !place.is_unknown).is_some() {
                return Err(names::repeated(child.name).into());
            }
        }
        for (&place, stays) in old.iter().zip(stay) {
            // No server could put back a node of the device's own.
            let is_devices =
                parent.leaves_to_device(place.slot) && !place.access.contains(Access::ADD);
            if stays != Some(true) && !is_devices {
                self.check_delete(place)
                    .map_err(|refusal| refusal.within(&self.editor.uri(place)))?;
                self.editor.remove(place);
                is_changed = true;
            }
        }
        Ok(is_changed)
    }
}
