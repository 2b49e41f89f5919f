//! The superinstructions: runs of operations that C's idioms compile to, each done with one dispatch.
//!
//! `AddI32C + IfLe(b)` applies only where the slot `b` of `IfLe` is the one that `AddI32C` sets. The value is then also
//! handed on in a host register, so the second operation does not wait for the window. Where several rows apply, the
//! longest wins, and then the first.

/// Hands the table to the macro `$reader`, after the given tokens.
macro_rules! superinstructions {
    ($reader:ident $($before:tt)*) => {
        $reader! {
            $($before)*
            fused {
                // Loop ends
                AddI32C_IfLeb = AddI32C + IfLe(b);
                AddI32C_IfLeCb = AddI32C + IfLeC(b);
                AddI32C_IfLeqb = AddI32C + IfLeq(b);
                AddI32C_IfLeqCb = AddI32C + IfLeqC(b);
                AddI32C_IfGeqCb = AddI32C + IfGeqC(b);
                AddI32C_IfGrCb = AddI32C + IfGrC(b);
                AddI32C_IfNeqCb = AddI32C + IfNeqC(b);
                AddI32_IfLeb = AddI32 + IfLe(b);
                AddI32_IfLeCb = AddI32 + IfLeC(b);
                AddI32_IfLeqb = AddI32 + IfLeq(b);
                AddI32_IfLeqCb = AddI32 + IfLeqC(b);
                AddI64C_IfLeb = AddI64C + IfLe(b);
                AddI64C_IfLeCb = AddI64C + IfLeC(b);
                AddI64C_IfLeUb = AddI64C + IfLeU(b);
                AddI64C_IfLeUCb = AddI64C + IfLeUC(b);
                AddI64C_IfLeqb = AddI64C + IfLeq(b);
                AddI64C_IfNeqb = AddI64C + IfNeq(b);
                AddI32C_IfNeqC = AddI32C + IfNeqC;
                AddI32C_IfLe = AddI32C + IfLe;
                AddI32C_IfLeC = AddI32C + IfLeC;
                IncI32_IfLeb = IncI32 + IfLe(b);
                IncI32_IfLeCb = IncI32 + IfLeC(b);
                IncI32_IfLeqb = IncI32 + IfLeq(b);
                IncI32_IfLeqCb = IncI32 + IfLeqC(b);
                IncI32_IfNeqCb = IncI32 + IfNeqC(b);
                IncI32_IfNeqC = IncI32 + IfNeqC;
                IncI32_IfLe = IncI32 + IfLe;
                IncI32_IfLeC = IncI32 + IfLeC;
                // The last statement of a loop, and its end
                Move_IncI32_IfLeb = Move + IncI32 + IfLe(b);
                Move_IncI32_IfLeCb = Move + IncI32 + IfLeC(b);
                Move_IncI32_IfLeqb = Move + IncI32 + IfLeq(b);
                Move_IncI32_IfLeqCb = Move + IncI32 + IfLeqC(b);
                AddI32_IncI32_IfLeb = AddI32 + IncI32 + IfLe(b);
                AddI32_IncI32_IfLeCb = AddI32 + IncI32 + IfLeC(b);
                AddI32_IncI32_IfLeqb = AddI32 + IncI32 + IfLeq(b);
                AddI32_IncI32_IfLeqCb = AddI32 + IncI32 + IfLeqC(b);
                Store32X_IncI32_IfLeb = Store32X + IncI32 + IfLe(b);
                Store32X_IncI32_IfLeCb = Store32X + IncI32 + IfLeC(b);
                Store32X_IncI32_IfLeqb = Store32X + IncI32 + IfLeq(b);
                Store32X_IncI32_IfLeqCb = Store32X + IncI32 + IfLeqC(b);
                Store8AXC_IncI32_IfLeb = Store8AXC + IncI32 + IfLe(b);
                Store8AXC_IncI32_IfLeCb = Store8AXC + IncI32 + IfLeC(b);
                Store8AXC_IncI32_IfLeqb = Store8AXC + IncI32 + IfLeq(b);
                Store8AXC_IncI32_IfLeqCb = Store8AXC + IncI32 + IfLeqC(b);
                MulF64_AddF64c_IncI32_IfLeb = MulF64 + AddF64(c) + IncI32 + IfLe(b);
                MulF64_AddF64c_IncI32_IfLeCb = MulF64 + AddF64(c) + IncI32 + IfLeC(b);
                AddF64_IncI32_IfLeb = AddF64 + IncI32 + IfLe(b);
                Store32X_Move_IncI32_IfLeb = Store32X + Move + IncI32 + IfLe(b);
                Store32X_Move_IncI32_IfLeqb = Store32X + Move + IncI32 + IfLeq(b);
                AddF64_IncI32_IfLeCb = AddF64 + IncI32 + IfLeC(b);
                Store8AXC_AddI32_IfLeqCb = Store8AXC + AddI32 + IfLeqC(b);
                // Integer arithmetic
                AddI32C_AddI32C = AddI32C + AddI32C;
                AddI64C_AddI64C = AddI64C + AddI64C;
                AddI32_AddI32C = AddI32 + AddI32C;
                AddI64_AddI32C = AddI64 + AddI32C;
                MulI32_AddI32b = MulI32 + AddI32(b);
                MulI32_AddI32c = MulI32 + AddI32(c);
                MulI32C_AddI32b = MulI32C + AddI32(b);
                MulI32C_AddI32Cb = MulI32C + AddI32C(b);
                MulI64C_AddI64b = MulI64C + AddI64(b);
                MulI64C_AddI64Cb = MulI64C + AddI64C(b);
                IncI32_IncI32 = IncI32 + IncI32;
                IncI32_AddI32C = IncI32 + AddI32C;
                AddI32_IncI32 = AddI32 + IncI32;
                AddI64_IncI32 = AddI64 + IncI32;
                // Floating-point arithmetic
                MulF64_AddF64b = MulF64 + AddF64(b);
                MulF64_AddF64c = MulF64 + AddF64(c);
                MulF64_SubF64b = MulF64 + SubF64(b);
                MulF64_SubF64c = MulF64 + SubF64(c);
                MulF64_MulF64b = MulF64 + MulF64(b);
                MulF64_MulF64 = MulF64 + MulF64;
                MulF64_MulF64_AddF64c = MulF64 + MulF64 + AddF64(c);
                MulF64C_MulF64b = MulF64C + MulF64(b);
                MulF64C_MulF64b_AddF64b = MulF64C + MulF64(b) + AddF64(b);
                MulF64C_AddF64b = MulF64C + AddF64(b);
                AddF64_AddF64b = AddF64 + AddF64(b);
                SubF64_AddF64b = SubF64 + AddF64(b);
                SubF64_MulF64b = SubF64 + MulF64(b);
                AddF64_UnlessGrFCb = AddF64 + UnlessGrFC(b);
                // Tests of a computed value
                And_IfEqCb = And + IfEqC(b);
                AndC_IfEqCb = AndC + IfEqC(b);
                AndC_IfNeqCb = AndC + IfNeqC(b);
                ModPowerI32_IfEqCb = ModPowerI32 + IfEqC(b);
                ModPowerI32_IfNeqCb = ModPowerI32 + IfNeqC(b);
                ModPowerI64_IfEqCb = ModPowerI64 + IfEqC(b);
                ModPowerI64_IfNeqCb = ModPowerI64 + IfNeqC(b);
                // Tests of a loaded value
                Load64_IfEqCb = Load64 + IfEqC(b);
                Load64_IfNeqCb = Load64 + IfNeqC(b);
                LoadI32X_IfEqCb = LoadI32X + IfEqC(b);
                LoadI32X_IfNeqCb = LoadI32X + IfNeqC(b);
                LoadI8_IfEqCb = LoadI8 + IfEqC(b);
                LoadI8_IfNeqCb = LoadI8 + IfNeqC(b);
                LoadI8X_IfEqCb = LoadI8X + IfEqC(b);
                LoadI8X_IfNeqCb = LoadI8X + IfNeqC(b);
                LoadI8AX_IfEqCb = LoadI8AX + IfEqC(b);
                LoadI8AX_IfNeqCb = LoadI8AX + IfNeqC(b);
                LoadI32_IfLeb = LoadI32 + IfLe(b);
                LoadI32_IfGeqb = LoadI32 + IfGeq(b);
                LoadI32X_IfLeb = LoadI32X + IfLe(b);
                LoadI32X_IfGeqb = LoadI32X + IfGeq(b);
                IfEqC_LoadI32_IfLeb = IfEqC + LoadI32 + IfLe(b);
                IfEqC_LoadI32_IfGeqb = IfEqC + LoadI32 + IfGeq(b);
                // Elements: `a[i + 1]`, `a[i++]`, `a[++i]`, `a[i][j]`
                AddI32C_LoadI8Xc = AddI32C + LoadI8X(c);
                AddI32C_LoadI32Xc = AddI32C + LoadI32X(c);
                AddI32C_Load64Xc = AddI32C + Load64X(c);
                AddI32C_Store32Xc = AddI32C + Store32X(c);
                AddI32C_Store64Xc = AddI32C + Store64X(c);
                AddI32C_LoadI8Xc_IfEqc = AddI32C + LoadI8X(c) + IfEq(c);
                AddI32C_LoadI8Xc_IfNeqc = AddI32C + LoadI8X(c) + IfNeq(c);
                AddI32C_LoadI32Xc_IfLeb = AddI32C + LoadI32X(c) + IfLe(b);
                AddI32C_LoadI32Xc_IfGeqb = AddI32C + LoadI32X(c) + IfGeq(b);
                Move_AddI32Cb = Move + AddI32C(b);
                Move_AddI32Cb_LoadI8X = Move + AddI32C(b) + LoadI8X;
                Move_AddI32Cb_LoadI32X = Move + AddI32C(b) + LoadI32X;
                Move_AddI32Cb_Load64X = Move + AddI32C(b) + Load64X;
                LeaA_LoadI32Xb = LeaA + LoadI32X(b);
                LeaA_Load64Xb = LeaA + Load64X(b);
                LeaA_Store32Xb = LeaA + Store32X(b);
                LeaA_Store64Xb = LeaA + Store64X(b);
                IncI32_Store32Xc = IncI32 + Store32X(c);
                IncI32_Store64Xc = IncI32 + Store64X(c);
                Lea_LoadI32b = Lea + LoadI32(b);
                Lea_Load64b = Lea + Load64(b);
                Lea_Store32b = Lea + Store32(b);
                Lea_Store64b = Lea + Store64(b);
                LeaA_LoadI32b = LeaA + LoadI32(b);
                LeaA_Load64b = LeaA + Load64(b);
                LeaA_Store32b = LeaA + Store32(b);
                LeaA_Store64b = LeaA + Store64(b);
                // Loads and stores with their neighbours
                Load64_MulF64c = Load64 + MulF64(c);
                Load64X_MulF64c = Load64X + MulF64(c);
                Load64X_MulF64c_AddF64c = Load64X + MulF64(c) + AddF64(c);
                LeaA_Load64Xb_MulF64c_AddF64c = LeaA + Load64X(b) + MulF64(c) + AddF64(c);
                Load64X_MulF64c_AddF64c_IncI32_IfLeb = Load64X + MulF64(c) + AddF64(c) + IncI32 + IfLe(b);
                Store32X_Move = Store32X + Move;
                Load64X_Load64X = Load64X + Load64X;
                Load64_Load64 = Load64 + Load64;
                LoadI32X_AddI32c = LoadI32X + AddI32(c);
                LoadI32X_Move = LoadI32X + Move;
                Move_Load64 = Move + Load64;
                AddF64_Store64a = AddF64 + Store64(a);
                Load64X_AddI64b_Store64Xa = Load64X + AddI64(b) + Store64X(a);
                Store64_Store64 = Store64 + Store64;
                // Jumps and switches
                IfGeqUC_Switch = IfGeqUC + Switch;
                LoadI32X_IfGeqUCb_Switch = LoadI32X + IfGeqUC(b) + Switch;
                Move_AddI32Cb_LoadI32X_IfGeqUCb_Switch = Move + AddI32C(b) + LoadI32X + IfGeqUC(b) + Switch;
                IfGeq_Move = IfGeq + Move;
                IfLeq_Move = IfLeq + Move;
                Move_Jump = Move + Jump;
                AddI32C_Jump = AddI32C + Jump;
                DivPowerI32_Jump = DivPowerI32 + Jump;
                DivPowerI64_Jump = DivPowerI64 + Jump;
                Store32X_Jump = Store32X + Jump;
                Store64X_Jump = Store64X + Jump;
                IncI32_Jump = IncI32 + Jump;
                IncI32_Store64Xc_Jump = IncI32 + Store64X(c) + Jump;
                // Calls and returns
                Move_Move = Move + Move;
                Move_Constant = Move + Constant;
                Move_Invoke = Move + Invoke;
                AddI32C_Invoke = AddI32C + Invoke;
                Load64_Invoke = Load64 + Invoke;
                Move_InvokeConstant = Move + InvokeConstant;
                Constant_InvokeConstant = Constant + InvokeConstant;
                AddI32_Leavea = AddI32 + Leave(a);
                Constant_Leavea = Constant + Leave(a);
                Store64_Leave = Store64 + Leave;
                IfGeqC_Leave = IfGeqC + Leave;
            }
        }
    };
}

pub(super) use superinstructions;
