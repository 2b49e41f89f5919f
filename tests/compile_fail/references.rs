struct Opaque;

mod refused {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: Name) }
        node Name { name }
        syn lost: Option<ref Itme> on Name = None;
        syn size(unit: usize): usize on Item;
        syn width: usize on Item = 0;
        syn length: usize on Name = 0;
        inh given(key: u8): u8 on List;
        inh depth: usize on Name = self.width;
        collect sizes(unit: u8): Vec<u8> on Item;
        gather uses: Vec<u8> on Item;
        circular widht from 0;
        circular _a;
        item {
            let own: ref Item = self.node;
            self.size = 1;
            let _g: usize = self.size;
            let _b: usize = self.own->size;
            let _c: usize = self.own->own + self.own->length + self.own->widt;
            let _d: usize = name->width + self->width;
            let _e: () = [self.own].iter().for_each(|it| it->uses.push(1));
            let _f(x: u8): u8 = x;
            self.own->width.push(1);
            self.uses.push(1);
        }
    }
}

mod mistyped {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: Name) }
        node Name { name }
        syn _width: usize on Item = 0;
        syn _opaque: super::Opaque on Item = super::Opaque;
        circular _opaque from super::Opaque;
        item {
            let _a: usize = name.node->_width;
            let _b: usize = Some(self.node)->_width;
        }
    }
}

fn main() {}
