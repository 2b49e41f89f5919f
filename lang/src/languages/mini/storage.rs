//! Addresses. Globals count up from 0. A frame is laid out around the frame pointer:
//!
//! ```text
//! result, parameter 1 … parameter n, return address, saved frame pointer, local 1 …
//! -n-2    -n-1          -2           -1              0                    1
//! ```

ag_macros::aspect! {
    chain cell -> next_cell: i32 on Variable, Parameter;
    /// The number of parameters of the enclosing function, if there is one.
    broadcast arity: Option<i32> on Statement, Case;

    program {
        globals.cell = 0;
        body.arity = None;
    }
    function {
        let arity: i32 = parameters.len() as i32;
        let result_offset: i32 = -self.arity - 2;
        let frame_size: i32 = locals.next_cell - 1;
        parameters.cell = self.result_offset + 1;
        locals.cell = 1;
        body.arity = Some(self.arity);
    }
    parameter { self.next_cell = self.cell + 1; }
    variable {
        let cells: i32 = size.constant.copied().flatten().unwrap_or(1).max(1);
        self.next_cell = self.cell.saturating_add(self.cells);
    }
}
