//! Orders and places the boxes of a graph whose columns are given, and whose edges join neighbouring columns.

use itertools::Itertools;

const SWEEPS: usize = 24;

#[derive(Default)]
pub(super) struct Layers {
    /// The boxes of each column, from the top.
    pub(super) columns: Vec<Vec<usize>>,
    pub(super) boxes: Vec<Place>,
}

#[derive(Default)]
pub(super) struct Place {
    pub(super) column: usize,
    pub(super) width: f64,
    /// The room that it needs above and below `y`.
    pub(super) reach: (f64, f64),
    pub(super) y: f64,
    neighbours: Vec<usize>,
}

impl Layers {
    pub(super) fn add(&mut self, column: usize, width: f64, reach: (f64, f64)) -> usize {
        self.columns.resize(self.columns.len().max(column + 1), Vec::new());
        self.columns[column].push(self.boxes.len());
        self.boxes.push(Place { column, width, reach, ..Place::default() });
        self.boxes.len() - 1
    }

    pub(super) fn join(&mut self, a: usize, b: usize) {
        self.boxes[a].neighbours.push(b);
        self.boxes[b].neighbours.push(a);
    }

    /// Sweeps to and fro, sorts each column by where its boxes' neighbours are, and keeps the order with the fewest crossings.
    pub(super) fn arrange(&mut self) {
        let count = self.columns.len();
        (0..count).for_each(|column| self.pack(column, &vec![0.0; self.columns[column].len()]));
        let mut best = (self.crossings(), self.columns.clone());
        for sweep in 0..SWEEPS {
            for column in (0..count).map(|step| if sweep % 2 == 0 { step } else { count - 1 - step }) {
                let counts = |other: usize| sweep % 6 > 3 || (other < column) == (sweep % 2 == 0);
                let wishes = self.columns[column].iter().map(|&it| (it, self.wish(it, &counts)));
                let (order, wishes): (Vec<_>, Vec<_>) = wishes.sorted_by(|a, b| a.1.total_cmp(&b.1)).unzip();
                self.columns[column] = order;
                self.pack(column, &wishes);
            }
            best = best.min((self.crossings(), self.columns.clone()));
        }
        self.columns = best.1;
        for column in (0..SWEEPS).flat_map(|_| (0..count).chain((0..count).rev())) {
            self.pack(column, &self.columns[column].iter().map(|&it| self.wish(it, &|_| true)).collect_vec());
        }
    }

    fn wish(&self, place: usize, counts: &dyn Fn(usize) -> bool) -> f64 {
        let neighbours = self.boxes[place].neighbours.iter().map(|&it| &self.boxes[it]).filter(|it| counts(it.column));
        let (sum, count) = neighbours.fold((0.0, 0.0), |(sum, count), it| (sum + it.y, count + 1.0));
        if count > 0.0 { sum / count } else { self.boxes[place].y }
    }

    /// As near to their wishes as their order allows: boxes that would overlap move as one.
    fn pack(&mut self, column: usize, wishes: &[f64]) {
        let (mut bottom, mut offsets, mut groups) = (0.0, Vec::new(), Vec::<(f64, usize)>::new());
        for (&place, wish) in self.columns[column].iter().zip(wishes) {
            let offset = bottom + self.boxes[place].reach.0;
            bottom = offset + self.boxes[place].reach.1;
            offsets.push(offset);
            let mut group = (wish - offset, 1);
            while let Some(above) = groups.pop_if(|above| above.0 / above.1 as f64 > group.0 / group.1 as f64) {
                group = (group.0 + above.0, group.1 + above.1);
            }
            groups.push(group);
        }
        let shifts = groups.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count));
        self.columns[column]
            .iter()
            .zip(shifts.zip(offsets))
            .for_each(|(&place, (shift, offset))| self.boxes[place].y = shift + offset);
    }

    fn crossings(&self) -> usize {
        let within = |column: &Vec<usize>| {
            let (mut ends, mut crossings) = (Vec::<f64>::new(), 0);
            for place in column.iter().map(|&it| &self.boxes[it]) {
                let own = place.neighbours.iter().map(|&it| &self.boxes[it]).filter(|it| it.column > place.column);
                for end in own.map(|it| it.y).sorted_by(f64::total_cmp) {
                    let at = ends.partition_point(|&other| other <= end);
                    crossings += ends.len() - at;
                    ends.insert(at, end);
                }
            }
            crossings
        };
        self.columns.iter().map(within).sum()
    }
}
