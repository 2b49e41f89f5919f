//! The tree of a C program, and the aspects that give it a meaning. They are listed in an order for reading.

mod constants;
mod control;
mod data;
mod declarations;
mod declarators;
mod editor;
mod expression_code;
mod goals;
mod initialisers;
mod labels;
mod members;
mod registers;
mod scopes;
mod specifiers;
mod statement_code;
mod storage;
mod types;

ag_macros::grammar! {
    syntax "../c.pest";
    start Unit;
    language "c";

    describe external, assertion, stray as "a declaration";
    describe block_item, statement, marked as "a statement";
    describe expression, assignment, operand, primary, initialiser as "an expression";
    describe specifiers, type_name, parameter as "a type";
    describe name, declarator as "a name";
    describe members, member_assertion as "a member";
    describe quoted as "a string";
    recover external, block_item, members after ";";

    aspects scopes, specifiers, members, declarators, declarations, types, constants, initialisers, control,
        storage, registers, labels, goals, expression_code, statement_code, data, editor;

    node Unit { unit(declarations: Declaration*) }
    node Declaration {
        external(specifiers: Specifiers, items: Declared*),
        declaration(specifiers: Specifiers, items: Declared*),
        assertion(condition: Fixed, message: quoted*),
        stray,
    }
    /// One name that a declaration introduces.
    node Declared {
        declared(declarator: Declarator, attributes: Specifier*, initialiser: Initialiser?),
        definition(declarator: Declarator, body: Statement*),
    }

    node Specifiers { specifiers(words: Specifier*) }
    node Specifier {
        keyword,
        typedef_name(name: identifier),
        record(word: record_word, leading: Specifier*, tag: identifier?, members: Members*, trailing: Specifier*),
        enumeration(leading: Specifier*, tag: identifier?, given: Specifiers?, enumerators: Enumerator*, trailing: Specifier*),
        tagged(word: tag_word, attributes: Specifier*, tag: identifier),
        type_of(word: typeof_word, target: TypeName?, operand: Expression?),
        attribute(word: attribute_word, target: TypeName?, amount: Fixed?),
    }
    node Members { members(specifiers: Specifiers, items: Member*, end: unended?), member_assertion(assertion: Declaration) }
    node Member {
        member(declarator: Declarator, bits: Fixed?, attributes: Specifier*),
        padding(bits: Fixed, attributes: Specifier*),
    }
    node Enumerator { enumerator(name: identifier, given: Fixed?) }

    node Declarator {
        named(name: identifier),
        unnamed,
        pointer(qualifiers: qualifier*, inner: Declarator),
        array(inner: Declarator, qualifiers: qualifier*, length: Expression?, star: star?),
        function(inner: Declarator, parameters: Parameter*, more: ellipsis?),
        old_style(inner: Declarator, names: identifier*, declarations: Declaration*),
    }
    operators declarator { prefix pointer; postfix array, function, old_style; }
    operators loose { prefix pointer; postfix array, function, old_style; }
    node Parameter { parameter(specifiers: Specifiers, declarator: Declarator) }
    node TypeName { type_name(specifiers: Specifiers, declarator: Declarator) }

    node Initialiser { braced(entries: Entry*), single(expression: Expression) }
    node Entry { entry(designators: Designator*, initialiser: Initialiser) }
    node Designator { at_member(name: identifier), at_index(position: Fixed, last: Fixed?) }

    node Statement {
        local(declaration: Declaration),
        block(body: Statement*),
        if(condition: Expression, then: Statement, otherwise: Statement?),
        while(condition: Expression, body: Statement),
        do(body: Statement, condition: Expression),
        for(init: Statement, condition: Expression?, step: Statement?, body: Statement),
        step(expression: Expression),
        switch(selector: Expression, body: Statement),
        case(key: Fixed, last: Fixed?, body: Statement),
        default(body: Statement),
        labelled(name: identifier, body: Statement),
        goto(name: identifier),
        goto_pointer(destination: Expression),
        break,
        continue,
        return(result: Expression?),
        evaluate(expression: Expression),
        empty,
        nothing,
    }

    node Expression {
        variable(name: identifier),
        number,
        character,
        string(pieces: quoted*),
        function_name,
        compound_literal(target: TypeName, initialiser: Initialiser),
        size_of_type(target: TypeName),
        align_of(target: TypeName),
        varargs,
        next_vararg(list: Expression, target: TypeName),
        generic(selector: Expression, choices: Association*),
        statement_expression(excuse: extension?, body: Statement*),
        label_address(name: identifier),

        call(callee: Expression, arguments: Argument*),
        index(left: Expression, right: Expression),
        dot(operand: Expression, name: identifier),
        arrow(operand: Expression, name: identifier),
        post_step(target: Expression, symbol: step_operator),

        pre_step(symbol: step_operator, target: Expression),
        cast(target: TypeName, operand: Expression),
        size_of(word: measure, operand: Expression),
        address(operand: Expression),
        dereference(operand: Expression),
        plus(operand: Expression),
        negate(operand: Expression),
        complement(operand: Expression),
        not(operand: Expression),

        multiplicative(left: Expression, symbol: multiplicative_operator, right: Expression),
        additive(left: Expression, symbol: additive_operator, right: Expression),
        shift(left: Expression, symbol: shift_operator, right: Expression),
        relational(left: Expression, symbol: relational_operator, right: Expression),
        equality(left: Expression, symbol: equality_operator, right: Expression),
        bit_and(left: Expression, right: Expression),
        bit_xor(left: Expression, right: Expression),
        bit_or(left: Expression, right: Expression),
        and(left: Expression, right: Expression),
        or(left: Expression, right: Expression),
        conditional(condition: Expression, then: Expression, otherwise: Expression),
        fallback(left: Expression, right: Expression),
        assign(target: Expression, source: Expression),
        update(target: Expression, symbol: update_operator, source: Expression),
        comma(left: Expression, right: Expression),
    }
    operators expression { left comma; }
    operators assignment {
        right assign, update;
        right conditional, fallback;
        left or;
        left and;
        left bit_or;
        left bit_xor;
        left bit_and;
        left equality;
        left relational;
        left shift;
        left additive;
        left multiplicative;
        prefix pre_step, cast, size_of, address, dereference, plus, negate, complement, not;
        postfix call, index, dot, arrow, post_step;
    }
    group binary = multiplicative | additive | shift | relational | equality | bit_and | bit_xor | bit_or;

    node Argument { argument(expression: Expression) }
    node Association { association(target: TypeName?, expression: Expression) }
    /// An integer constant expression.
    node Fixed { fixed(expression: Expression) }

    collect errors: ag_core::Diagnostics on Unit, Declaration, Declared, Specifiers, Specifier, Members, Member, Enumerator,
        Declarator, Parameter, TypeName, Initialiser, Entry, Designator, Statement, Expression, Argument, Association, Fixed;
}
