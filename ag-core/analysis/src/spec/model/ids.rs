//! The indices of a spec's parts.

use index_vec::define_index_type;

define_index_type! { pub struct NodeId = u32; }
define_index_type! { pub struct ProductionId = u32; }
define_index_type! { pub struct FieldId = u32; }
define_index_type! { pub struct AttributeId = u32; }
define_index_type! { pub struct RemoteId = u32; }
define_index_type! { pub struct EquationId = u32; }
define_index_type! {
    /// The `grammar!` itself (0), or one of its aspects.
    pub struct OriginId = u32;
}
