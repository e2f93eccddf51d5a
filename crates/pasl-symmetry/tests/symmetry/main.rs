//! The action on elements, and the groups that are found.

mod action;
mod groups;
