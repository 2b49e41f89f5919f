//! Every operation of the pre-decoded form, in one table: its opcodes, the instructions it stands for, and what it does.
//!
//! Registers are canonical, so widths that agree on canonical values share a row. An opcode that ends in `C` takes its
//! right operand, or the value that it stores, from the operation itself. Memory is addressed by a base register, by a
//! base and an index (`X`), absolutely (`A`), or absolutely with an index (`AX`). An index counts values of the size
//! that is accessed.

/// Hands the table, and that of the superinstructions, to the macro `$reader`.
macro_rules! operations {
    ($reader:ident) => {
        $crate::rcma::machine::fused::superinstructions! {
            $reader
            binary {
                AddI32 AddI32C: (Add, I32) => i32::wrapping_add;
                AddU32 AddU32C: (Add, U32) => u32::wrapping_add;
                AddI64 AddI64C: (Add, I64 | U64) => i64::wrapping_add;
                SubI32 SubI32C: (Sub, I32) => i32::wrapping_sub;
                SubU32 SubU32C: (Sub, U32) => u32::wrapping_sub;
                SubI64 SubI64C: (Sub, I64 | U64) => i64::wrapping_sub;
                MulI32 MulI32C: (Mul, I32) => i32::wrapping_mul;
                MulU32 MulU32C: (Mul, U32) => u32::wrapping_mul;
                MulI64 MulI64C: (Mul, I64 | U64) => i64::wrapping_mul;
                ShlI32 ShlI32C: (Shl, I32) => i32::wrapping_shl;
                ShlU32 ShlU32C: (Shl, U32) => u32::wrapping_shl;
                ShlI64 ShlI64C: (Shl, I64 | U64) => i64::wrapping_shl;
                ShrI32 ShrI32C: (Shr, I32) => i32::wrapping_shr;
                ShrU32 ShrU32C: (Shr, U32) => u32::wrapping_shr;
                ShrI64 ShrI64C: (Shr, I64) => i64::wrapping_shr;
                ShrU64 ShrU64C: (Shr, U64) => u64::wrapping_shr;
                And AndC: (And, _) => <u64 as std::ops::BitAnd>::bitand;
                Or OrC: (Or, _) => <u64 as std::ops::BitOr>::bitor;
                Xor XorC: (Xor, _) => <u64 as std::ops::BitXor>::bitxor;
                AddF32 AddF32C: (Add, F32) => |l: f32, r: f32| l + r;
                AddF64 AddF64C: (Add, F64) => |l: f64, r: f64| l + r;
                SubF32 SubF32C: (Sub, F32) => |l: f32, r: f32| l - r;
                SubF64 SubF64C: (Sub, F64) => |l: f64, r: f64| l - r;
                MulF32 MulF32C: (Mul, F32) => |l: f32, r: f32| l * r;
                MulF64 MulF64C: (Mul, F64) => |l: f64, r: f64| l * r;
                DivF32 DivF32C: (Div, F32) => |l: f32, r: f32| l / r;
                DivF64 DivF64C: (Div, F64) => |l: f64, r: f64| l / r;
                EqF EqFC: (Eq, F32 | F64) => |l: f64, r| l == r;
                Eq EqC: (Eq, _) => |l: u64, r| l == r;
                NeqF NeqFC: (Neq, F32 | F64) => |l: f64, r| l != r;
                Neq NeqC: (Neq, _) => |l: u64, r| l != r;
                LeF LeFC: (Le, F32 | F64) => |l: f64, r| l < r;
                LeU LeUC: (Le, U32 | U64) => |l: u64, r| l < r;
                Le LeC: (Le, I32 | I64) => |l: i64, r| l < r;
                LeqF LeqFC: (Leq, F32 | F64) => |l: f64, r| l <= r;
                LeqU LeqUC: (Leq, U32 | U64) => |l: u64, r| l <= r;
                Leq LeqC: (Leq, I32 | I64) => |l: i64, r| l <= r;
                GrF GrFC: (Gr, F32 | F64) => |l: f64, r| l > r;
                GrU GrUC: (Gr, U32 | U64) => |l: u64, r| l > r;
                Gr GrC: (Gr, I32 | I64) => |l: i64, r| l > r;
                GeqF GeqFC: (Geq, F32 | F64) => |l: f64, r| l >= r;
                GeqU GeqUC: (Geq, U32 | U64) => |l: u64, r| l >= r;
                Geq GeqC: (Geq, I32 | I64) => |l: i64, r| l >= r;
            }
            division {
                DivI32 DivI32C: (Div, I32) => i32::wrapping_div;
                DivU32 DivU32C: (Div, U32) => u32::wrapping_div;
                DivI64 DivI64C: (Div, I64) => i64::wrapping_div;
                DivU64 DivU64C: (Div, U64) => u64::wrapping_div;
                ModI32 ModI32C: (Mod, I32) => i32::wrapping_rem;
                ModU32 ModU32C: (Mod, U32) => u32::wrapping_rem;
                ModI64 ModI64C: (Mod, I64) => i64::wrapping_rem;
                ModU64 ModU64C: (Mod, U64) => u64::wrapping_rem;
            }
            branch {
                IfEqF IfEqFC: (true, Eq, F32 | F64) | (false, Neq, F32 | F64) => |l: f64, r| l == r;
                IfEq IfEqC: (true, Eq, _) | (false, Neq, _) => |l: u64, r| l == r;
                IfNeqF IfNeqFC: (true, Neq, F32 | F64) | (false, Eq, F32 | F64) => |l: f64, r| l != r;
                IfNeq IfNeqC: (true, Neq, _) | (false, Eq, _) => |l: u64, r| l != r;
                IfLeF IfLeFC: (true, Le, F32 | F64) => |l: f64, r| l < r;
                UnlessLeF UnlessLeFC: (false, Le, F32 | F64) => |l: f64, r| !l.lt(&r);
                IfLeU IfLeUC: (true, Le, U32 | U64) | (false, Geq, U32 | U64) => |l: u64, r| l < r;
                IfLe IfLeC: (true, Le, I32 | I64) | (false, Geq, I32 | I64) => |l: i64, r| l < r;
                IfLeqF IfLeqFC: (true, Leq, F32 | F64) => |l: f64, r| l <= r;
                UnlessLeqF UnlessLeqFC: (false, Leq, F32 | F64) => |l: f64, r| !l.le(&r);
                IfLeqU IfLeqUC: (true, Leq, U32 | U64) | (false, Gr, U32 | U64) => |l: u64, r| l <= r;
                IfLeq IfLeqC: (true, Leq, I32 | I64) | (false, Gr, I32 | I64) => |l: i64, r| l <= r;
                IfGrF IfGrFC: (true, Gr, F32 | F64) => |l: f64, r| l > r;
                UnlessGrF UnlessGrFC: (false, Gr, F32 | F64) => |l: f64, r| !l.gt(&r);
                IfGrU IfGrUC: (true, Gr, U32 | U64) | (false, Leq, U32 | U64) => |l: u64, r| l > r;
                IfGr IfGrC: (true, Gr, I32 | I64) | (false, Leq, I32 | I64) => |l: i64, r| l > r;
                IfGeqF IfGeqFC: (true, Geq, F32 | F64) => |l: f64, r| l >= r;
                UnlessGeqF UnlessGeqFC: (false, Geq, F32 | F64) => |l: f64, r| !l.ge(&r);
                IfGeqU IfGeqUC: (true, Geq, U32 | U64) | (false, Le, U32 | U64) => |l: u64, r| l >= r;
                IfGeq IfGeqC: (true, Geq, I32 | I64) | (false, Le, I32 | I64) => |l: i64, r| l >= r;
            }
            unary {
                Move => |x: u64| x;
                NegI32 => i32::wrapping_neg;
                NegU32 => u32::wrapping_neg;
                NegI64 => i64::wrapping_neg;
                NegF => |x: f64| -x;
                ToI8 => |x: i8| x;
                ToU8 => |x: u8| x;
                ToI16 => |x: i16| x;
                ToU16 => |x: u16| x;
                ToI32 => |x: i32| x;
                ToU32 => |x: u32| x;
                ToF32 => |x: f32| x;
                SignedToF32 => |x: i64| x as f32;
                SignedToF64 => |x: i64| x as f64;
                UnsignedToF32 => |x: u64| x as f32;
                UnsignedToF64 => |x: u64| x as f64;
                FloatToI32 => $crate::rcma::machine::scalar::to_i32;
                FloatToI64 => $crate::rcma::machine::scalar::to_i64;
                FloatToU64 => $crate::rcma::machine::scalar::to_u64;
            }
            load {
                LoadI8 LoadI8X LoadI8A LoadI8AX: I8 => i8;
                LoadU8 LoadU8X LoadU8A LoadU8AX: U8 => u8;
                LoadI16 LoadI16X LoadI16A LoadI16AX: I16 => i16;
                LoadU16 LoadU16X LoadU16A LoadU16AX: U16 => u16;
                LoadI32 LoadI32X LoadI32A LoadI32AX: I32 => i32;
                LoadU32 LoadU32X LoadU32A LoadU32AX: U32 => u32;
                LoadF32 LoadF32X LoadF32A LoadF32AX: F32 => Single;
                Load64 Load64X Load64A Load64AX: I64 | U64 | F64 => u64;
            }
            store {
                Store8 Store8X Store8A Store8AX: I8 | U8 => u8;
                Store16 Store16X Store16A Store16AX: I16 | U16 => u16;
                Store32 Store32X Store32A Store32AX: I32 | U32 => u32;
                Store64 Store64X Store64A Store64AX: I64 | U64 | F64 => u64;
                StoreF32 StoreF32X StoreF32A StoreF32AX: F32 => Single;
            }
            store_constant {
                Store8C Store8XC Store8AC Store8AXC: I8 | U8 => u8;
                Store16C Store16XC Store16AC Store16AXC: I16 | U16 => u16;
                Store32C Store32XC Store32AC Store32AXC: I32 | U32 | F32 => u32;
                Store64C Store64XC Store64AC Store64AXC: I64 | U64 | F64 => u64;
            }
            other {
                Constant constant, IncI32 increment, GetGlobal get_global, SetGlobal set_global, Lea lea, LeaA lea_absolute, Copy copy, Clear clear,
                Jump jump, Switch switch, Save save, Restore restore, KeepFrame keep_frame, RestoreFrame restore_frame,
                Call call, Invoke invoke, InvokePointer invoke_pointer, InvokeConstant invoke_constant,
                Return return_to_caller, Leave leave, Enter enter, Release return_to_caller, Finish finish, Halt halt,
                LocalVarargs local_varargs, GlobalVarargs global_varargs, Allocate allocate, JumpPointer jump_pointer, Step step, Show show, End end,
                DivPowerI32 divide_by_power::<i32>, DivPowerI64 divide_by_power::<i64>,
                ModPowerI32 modulo_power::<i32>, ModPowerI64 modulo_power::<i64>,
            }
        }
    };
}

pub(super) use operations;
